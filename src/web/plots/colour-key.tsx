import type { VNode } from "preact";
import { counted, rounded } from "../../core/wording";
import type { Colouring } from "../../explore/types";
import { COLOURS, GREY, RAMP } from "../../report/palette";
import { shadeOf } from "./drawing";
import { extentOf, type Span } from "./geometry";
import { levelColour } from "./samples";

/** The style sheet picks the one for the page's mode. */
function backgrounds(colours: readonly string[]): Record<string, string> {
  const gradient = (isDark: boolean): string =>
    `linear-gradient(to right, ${colours.map((colour) => shadeOf(colour, isDark)).join()})`;
  return { "--on-light": gradient(false), "--on-dark": gradient(true) };
}

function Swatch({ colour, label }: { readonly colour: string; readonly label: string }): VNode {
  return (
    <span>
      <i style={backgrounds([colour, colour])} /> {label}
    </span>
  );
}

function Ramp({ ends: [low, high] }: { readonly ends: Span }): VNode | null {
  if (low > high) return null;
  return (
    <span>
      {Number(rounded(low))} <i class="ramp" style={backgrounds(RAMP)} /> {Number(rounded(high))}
    </span>
  );
}

function Levels({ levels }: { readonly levels: readonly string[] }): VNode {
  if (levels.length > COLOURS.length)
    return (
      <span>
        {counted(levels.length, "level")} share the colours. Point at a sample for its own.
      </span>
    );
  return (
    <>
      {levels.map((level, place) => (
        <Swatch key={level} colour={levelColour(place)} label={level} />
      ))}
    </>
  );
}

interface Props {
  readonly colouring: Colouring;
  /** The numbers at the two ends of the ramp. */
  readonly ends?: Span;
}

export function ColourKey({ colouring, ends }: Props): VNode {
  const isMissing = (value: number): boolean =>
    colouring.kind === "levels" ? value < 0 : Number.isNaN(value);
  const missing = colouring.values.filter(isMissing).length;
  return (
    <p class="key">
      {colouring.kind === "levels" ? (
        <Levels levels={colouring.levels} />
      ) : (
        <Ramp ends={ends ?? extentOf([colouring.values])} />
      )}
      {missing > 0 && <Swatch colour={GREY} label={`${missing} with no value`} />}
    </p>
  );
}
