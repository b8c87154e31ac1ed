import type { VNode } from "preact";
import { range } from "../../core/statistics";
import { counted, rounded } from "../../core/wording";
import type { Colouring } from "../../explore/types";
import { COLOURS, GREY } from "../../report/palette";
import { extentOf } from "./geometry";
import { levelColour, rampColour } from "./samples";

const RAMP_STOPS = 6;

function Swatch({ colour, label }: { readonly colour: string; readonly label: string }): VNode {
  return (
    <span>
      <i style={{ background: colour }} /> {label}
    </span>
  );
}

function Ramp({ values }: { readonly values: Float64Array }): VNode | null {
  const [low, high] = extentOf([values]);
  if (low > high) return null;
  const stops = range(RAMP_STOPS).map((stop) => rampColour(stop / (RAMP_STOPS - 1)));
  return (
    <span>
      {Number(rounded(low))}{" "}
      <i class="ramp" style={{ background: `linear-gradient(to right, ${stops.join()})` }} />{" "}
      {Number(rounded(high))}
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

export function ColourKey({ colouring }: { readonly colouring: Colouring }): VNode {
  const isMissing = (value: number): boolean =>
    colouring.kind === "levels" ? value < 0 : Number.isNaN(value);
  const missing = colouring.values.filter(isMissing).length;
  return (
    <p class="key">
      {colouring.kind === "levels" ? (
        <Levels levels={colouring.levels} />
      ) : (
        <Ramp values={colouring.values} />
      )}
      {missing > 0 && <Swatch colour={GREY} label={`${missing} with no value`} />}
    </p>
  );
}
