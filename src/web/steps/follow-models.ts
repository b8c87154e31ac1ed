// Leads the user to a model that they are waiting for.

import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { State } from "../state/state";

/** Each shows that the user has turned to something else. */
const DOINGS = ["input", "keydown", "pointerdown", "wheel"];

export function goTo(step: string): void {
  document.getElementById(`${step}-title`)?.focus({ preventScroll: true });
  document.getElementById(step)?.scrollIntoView();
}

/** Only if they have done nothing since they asked for it. Otherwise the focus and the page stay where they are. */
export function useFollowModels({ models, askedFit, askedLoad, isOperating }: State): void {
  const isWaiting = useRef(false);
  useLayoutEffect(() => {
    if (askedFit || askedLoad) isWaiting.current = true;
  }, [askedFit, askedLoad]);
  useLayoutEffect(() => {
    function turnAway(): void {
      isWaiting.current = false;
    }
    for (const name of DOINGS) addEventListener(name, turnAway, { capture: true, passive: true });
    return () => {
      for (const name of DOINGS) removeEventListener(name, turnAway, { capture: true });
    };
  }, []);
  useEffect(() => {
    if (models && isWaiting.current && !isOperating) goTo(models.table ? "result" : "predict");
    isWaiting.current = false;
  }, [models?.list]);
}
