import type { Command } from "commander";
import { makeFolder, writeInto } from "../io/node/writing";
import type { Cell, StudyOptions } from "../paper/study/options";
import { METHODS } from "../paper/study/replicate";
import type { ComparisonCell, OptimalityCell, Study } from "../paper/study/study";
import { addWorkersFlag, list, number, numbers } from "./flags";
import { aligned, print, printJson } from "./output";
import { withPool } from "./pooled";

interface Flags extends StudyOptions {
  json?: boolean;
  figures?: string;
  workers?: number;
}

const EXAMPLES = `
With no flags it runs the paper's whole study. The first four take lists by commas.

Examples:
  cvma study --design 1 --rows 50 --candidates nested
  cvma study --figures figures --json > study.json
  cvma study --optimality`;

function withError(value: number, se: number | null, digits: number): string {
  return value.toFixed(digits) + (se ? ` ±${se.toFixed(digits).slice(se < 1 ? 1 : 0)}` : "");
}

function resultCells(cell: ComparisonCell | OptimalityCell): string[] {
  if ("nmspe" in cell)
    return METHODS.map((method) => withError(cell.nmspe[method], cell.se[method], 3));
  return (["ratio", "ratioWithoutNoise"] as const).map((key) =>
    withError(cell[key], cell.se[key], 4),
  );
}

function describeStudy({ cells, replications, newRows }: Study, optimality: boolean): string {
  const setUp = ({ design, candidates, rows, r2 }: Cell): string[] =>
    [design, candidates, rows, r2].map(String);
  const results = optimality ? ["with noise", "without noise"] : METHODS;
  const what = optimality
    ? "Risk at the 10-fold weights over the least risk on the simplex"
    : "NMSPE: mean squared test error over that of AIC";
  const table = [
    ["design", "candidates", "rows", "R²", ...results],
    ...cells.map((cell) => [...setUp(cell), ...resultCells(cell)]),
  ];
  return [
    `${what}, on ${newRows ? "new" : "the training rows'"} predictors,`,
    `± its Monte Carlo standard error over ${replications} replications.`,
    "",
    aligned(table, "llrl"),
  ].join("\n");
}

async function run({ json, figures, workers, ...options }: Flags): Promise<void> {
  if (figures !== undefined) makeFolder(figures);
  const result = await withPool("Simulating", workers, (pool, onProgress) =>
    pool.study({ ...options, onProgress }),
  );
  if (json) printJson(result);
  else print(describeStudy(result, options.optimality ?? false));
  if (figures === undefined) return;
  const { studyFigures } = await import("../report/study-figures");
  await writeInto(figures, studyFigures(result));
}

export function addStudyCommand(program: Command): void {
  const command = program
    .command("study")
    .description("run the paper's simulation study, or a part of it")
    .option("--design <n>", "1, 2 or 3 (default: all)", numbers)
    .option("--rows <n>", "training rows (default: 50,100)", numbers)
    .option("--r2 <share>", "the signal's share of the variance (default: 0.1 to 0.9)", numbers)
    .option("--candidates <set>", "nested or subsets (default: both)", list)
    .option("--replications <n>", "for each cell (default: 200)", number)
    .option("--new-rows", "test on new predictors, not only on new errors")
    .option("--optimality", "measure Theorem 1, from 50 to 3,200 rows")
    .option("--seed <n>", "(default: 1)", number)
    .option("--backend <kind>", "wasm or js (default: wasm)")
    .option("--figures <folder>", "draw SVG figures there")
    .option("--json", "print the cells as JSON");
  addWorkersFlag(command).addHelpText("after", EXAMPLES).action(run);
}
