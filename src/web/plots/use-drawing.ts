import { type Inputs, useEffect } from "preact/hooks";
import { DARK_SCREEN } from "../../report/palette";

/** Draws when the inputs change, and again for the system's other mode and for the printer. */
export function useDrawing(draw: (isDark: boolean) => void, inputs: Inputs): void {
  useEffect(() => {
    const dark = matchMedia(DARK_SCREEN);
    const listening = new AbortController();
    const { signal } = listening;
    const forScreen = (): void => draw(dark.matches);
    forScreen();
    dark.addEventListener("change", forScreen, { signal });
    addEventListener("beforeprint", () => draw(false), { signal });
    addEventListener("afterprint", forScreen, { signal });
    return () => listening.abort();
  }, inputs);
}
