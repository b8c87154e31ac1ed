import * as Plot from "@observablehq/plot";
import { METHODS, type Method } from "../paper/study/replicate";
import type { ComparisonCell, OptimalityCell, Study } from "../paper/study/study";
import { COLOURS, GREY } from "./palette";
import { type Chart, figureSvg, type KeyEntry } from "./svg";

const PANEL = { width: 440, height: 300, marginTop: 34, marginBottom: 40, marginLeft: 50 };

const STYLES: Record<Method, KeyEntry> = {
  cv10: { label: "10-fold", colour: COLOURS[0] },
  cv5: { label: "5-fold", colour: COLOURS[5] },
  aic: { label: "AIC", colour: COLOURS[6], dashes: "5,3" },
  bic: { label: "BIC", colour: COLOURS[1], dashes: "5,3" },
  saic: { label: "SAIC", colour: COLOURS[2] },
  sbic: { label: "SBIC", colour: COLOURS[4] },
  equal: { label: "equal", colour: COLOURS[3], dashes: "2,3" },
};

interface Point {
  readonly x: number;
  readonly y: number;
  readonly se: number | null;
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups];
}

/** A line with a band of one standard error. */
function series(unsorted: readonly Point[], { colour, dashes }: KeyEntry): Plot.Markish[] {
  const points = unsorted.toSorted((a, b) => a.x - b.x);
  const edge =
    (sign: number) =>
    (point: Point): number =>
      point.y + sign * (point.se ?? 0);
  return [
    Plot.areaY(points, { x: "x", y1: edge(-1), y2: edge(1), fill: colour, fillOpacity: 0.12 }),
    Plot.line(points, { x: "x", y: "y", stroke: colour, strokeDasharray: dashes }),
    Plot.dot(points, { x: "x", y: "y", fill: colour, r: 2 }),
  ];
}

function comparisonPanel(name: string, cells: readonly ComparisonCell[], domain: number[]): Chart {
  const pointsOf = (method: Method): Point[] =>
    cells.map(({ r2, nmspe, se }) => ({ x: r2, y: nmspe[method], se: se[method] }));
  return {
    ...PANEL,
    ariaLabel: name,
    clip: true,
    x: { label: "R²", labelAnchor: "center", labelArrow: false, inset: 8 },
    y: { label: `NMSPE: ${name}`, labelArrow: false, grid: true, domain },
    marks: METHODS.flatMap((method) => series(pointsOf(method), STYLES[method])),
  };
}

function comparisonFigure(title: string, cells: readonly ComparisonCell[]): string {
  // Equal weights can be far worse, and may run off the top rather than flatten the others.
  const all = cells.flatMap(({ nmspe }) => Object.values(nmspe));
  const others = cells.flatMap(({ nmspe }) => Object.values({ ...nmspe, equal: 1 }));
  const domain = [Math.min(...all) - 0.01, Math.max(...others) + 0.02];
  const panels = groupBy(cells, ({ rows, candidates }) => `${rows} rows, ${candidates}`);
  const charts = panels.map(([name, ofPanel]) => comparisonPanel(name, ofPanel, domain));
  // The key needs the width of two panels.
  const sized = charts.length === 1 ? [{ ...charts[0], width: 2 * PANEL.width }] : charts;
  return figureSvg(
    `${title}: test error over that of AIC, ± one standard error`,
    Object.values(STYLES),
    sized,
    2,
  );
}

function optimalityFigure(cells: readonly OptimalityCell[]): string {
  const lines = groupBy(
    cells,
    ({ design, r2, candidates }) => `design ${design}, R² ${r2}, ${candidates}`,
  );
  const key = lines.map(([label], index) => ({ label, colour: COLOURS[index % COLOURS.length] }));
  const panel = (field: "ratio" | "ratioWithoutNoise", label: string): Chart => ({
    ...PANEL,
    ariaLabel: label,
    x: {
      type: "log",
      label: "rows",
      ticks: [...new Set(cells.map(({ rows }) => rows))],
      tickFormat: String,
      inset: 12,
    },
    y: { label, labelArrow: false, grid: true },
    marks: [
      Plot.ruleY([1], { stroke: GREY }),
      ...lines.flatMap(([, ofLine], index) =>
        series(
          ofLine.map((cell) => ({ x: cell.rows, y: cell[field], se: cell.se[field] })),
          key[index],
        ),
      ),
    ],
  });
  const panels = [
    panel("ratio", "with the noise variance"),
    panel("ratioWithoutNoise", "without it"),
  ];
  return figureSvg(
    "Risk at the 10-fold weights over the least risk on the simplex",
    key,
    panels,
    2,
  );
}

/** SVG files by name. */
export function studyFigures({ cells, newRows }: Study): Record<string, string> {
  const suffix = newRows ? "-new-rows.svg" : ".svg";
  const compared = cells.filter((cell) => "nmspe" in cell);
  if (compared.length === 0) {
    return { [`optimality${suffix}`]: optimalityFigure(cells.filter((cell) => "ratio" in cell)) };
  }
  const byDesign = groupBy(compared, ({ design }) => String(design));
  return Object.fromEntries(
    byDesign.map(([design, ofDesign]) => [
      `design-${design}${suffix}`,
      comparisonFigure(`Design ${design}`, ofDesign),
    ]),
  );
}
