import * as Plot from "@observablehq/plot";
import { counted } from "../core/wording";
import type { CurveComponents } from "../paper/study/eigenfunctions";
import type { AnyValidation } from "../validate/validate";
import { BLUE, DASHED, GREY, ORANGE } from "./palette";
import { type Chart, figureSvg } from "./svg";

const SETS = [
  { label: "training", colour: BLUE },
  { label: "test", colour: ORANGE, dashes: "4,2" },
];

export function errorsFigure({ methods, reference, response, scheme }: AnyValidation): string {
  const base = methods[reference];
  const [name, overall] = "rmse" in base ? ["RMSE", base.rmse] : ["accuracy", base.accuracy];
  const errors = Object.keys(methods).flatMap((method) =>
    methods[method].repeats.map((score) => ({ method, score })),
  );
  const repeats = counted(base.repeats.length, "repeat");
  const chart: Chart = {
    width: 720,
    height: 60 + 36 * Object.keys(methods).length,
    marginLeft: 60,
    marginBottom: 42,
    ariaLabel: "Each method's error",
    x: {
      label: `${name} of ${response}`,
      labelAnchor: "center",
      labelArrow: false,
      grid: true,
      inset: 16,
    },
    y: { label: null, domain: Object.keys(methods), padding: 0.4 },
    marks: [
      Plot.ruleX([overall], DASHED),
      Plot.boxX(errors, { x: "score", y: "method", fill: "#b9d8ec", stroke: BLUE }),
    ],
  };
  const key = [{ label: `${reference}, over all repeats`, colour: GREY, dashes: "4,3" }];
  return figureSvg(`Error on ${scheme}, in ${repeats}`, key, [chart]);
}

/** The mean and the eigenfunctions, of the training rows and perhaps of the test rows. */
export function componentsFigure(sets: readonly CurveComponents[]): string {
  const panel = (
    label: string,
    pick: (set: CurveComponents) => Float64Array | undefined,
  ): Chart => ({
    width: 440,
    height: 190,
    marginTop: 30,
    marginLeft: 54,
    ariaLabel: label,
    x: { label: null, tickFormat: String },
    y: { label, labelArrow: false, grid: true, ticks: 4 },
    marks: sets.map((set, index) =>
      Plot.lineY(Array.from(pick(set) ?? []), {
        x: (_, point) => set.grid[point],
        stroke: SETS[index].colour,
        strokeDasharray: SETS[index].dashes,
        strokeWidth: 1.2,
      }),
    ),
  });
  const charts = [
    panel("mean", ({ mean }) => mean),
    ...sets[0].functions.map((_, k) =>
      panel(`component ${k + 1}`, ({ functions }) => functions[k]),
    ),
  ];
  return figureSvg(
    "The mean curve and the leading eigenfunctions",
    SETS.slice(0, sets.length),
    charts,
    2,
  );
}
