// Charts are drawn in the colours for white paper. A dark page swaps each for its twin.

import { scaleLinear } from "d3-scale";
import { interpolateViridis } from "d3-scale-chromatic";
import { range } from "../core/statistics";

type Twins = readonly [light: string, dark: string];

/** Okabe and Ito's colours, which stay apart under colour blindness. */
const LEVELS: readonly Twins[] = [
  ["#0072b2", "#3d9be0"],
  ["#d55e00", "#f0782a"],
  ["#009e73", "#1fb88c"],
  ["#cc79a7", "#dd8fba"],
  ["#e69f00", "#f5c542"],
  ["#56b4e9", "#a8dcfa"],
  ["#333333", "#f0f0f0"],
];

const RAMP_STEPS = 40;
/** Viridis: on white without its yellow end, and on a dark page with its purple end lightened. */
const SHADES = range(RAMP_STEPS).map((step): Twins => {
  const share = step / (RAMP_STEPS - 1);
  const lightened = scaleLinear([interpolateViridis(share), "white"]);
  return [interpolateViridis(0.92 * share), lightened(0.4 * (1 - share) ** 2)];
});

export const COLOURS = LEVELS.map(([light]) => light);
export const [BLUE, ORANGE] = COLOURS;
export const GREY = "#8a8f98";
export const PAPER = "white";
export const RAMP = SHADES.map(([light]) => light);

/** Grey serves on both. */
export const DARK_TWINS: ReadonlyMap<string, string> = new Map([
  ...LEVELS,
  ...SHADES,
  [PAPER, "#1a2029"],
]);

/** Paper is white in any mode. */
export const DARK_SCREEN = "screen and (prefers-color-scheme: dark)";

/** A value beyond the ends has the colour of the nearer one. */
export function rampColour(value: number, low: number, high: number): string {
  const share = high > low ? Math.max(0, Math.min(1, (value - low) / (high - low))) : 0;
  return RAMP[Math.round(share * (RAMP_STEPS - 1))];
}

/** A line of reference. */
export const DASHED = { stroke: GREY, strokeDasharray: "4,3" };
