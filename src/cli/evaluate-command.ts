import type { Command } from "commander";
import { counted, percent, rounded } from "../base/wording";
import { optionsLike } from "../io/tables/like-model";
import type { Evaluation } from "../prediction/evaluate";
import { evaluateAny } from "../prediction/evaluate";
import type { ClassEvaluation } from "../prediction/evaluate-classes";
import type { IntervalOptions } from "../prediction/predict";
import { SCORE_NAMES } from "../summary/error-scores";
import { describeConfusion } from "./describe-classes";
import { addIntervalFlags, addReadFlags, DATA_HELP, splitReadFlags } from "./flags";
import { inFiles, loadModel, loadTable, type ReadFlags } from "./inputs";
import { aligned, print, printJson, printWarnings } from "./output";

interface Flags extends ReadFlags, IntervalOptions {
  json?: boolean;
}

const EXAMPLES = `
Example:
  cvma evaluate fat.json test.csv --interval 0.9`;

function describeNumbers(scores: Evaluation): string {
  const rows = SCORE_NAMES.map(([key, name, meaning]) => [name, rounded(scores[key]), meaning]);
  if (scores.coverage !== undefined && scores.width !== undefined) {
    rows.push(["coverage", percent(scores.coverage), "of the rows lie within their intervals"]);
    rows.push(["width", rounded(scores.width), "of an interval, on average"]);
  }
  return aligned(rows, "lrl");
}

function describeClasses(scores: ClassEvaluation): string {
  const { accuracy, brier, logLoss, coverage, setSize } = scores;
  const rows = [
    ["accuracy", percent(accuracy), "of the rows get their own label"],
    ["Brier score", rounded(brier, 3), "squared error of the probabilities, from 0 to 2"],
    ["log loss", rounded(logLoss, 3), "minus the logarithm of the own class's probability"],
  ];
  if (coverage !== undefined && setSize !== undefined) {
    rows.push(["coverage", percent(coverage), "of the rows have their own class in their set"]);
    rows.push(["set size", rounded(setSize, 3), "classes, on average"]);
  }
  return `${aligned(rows, "lrl")}\n\n${describeConfusion(scores)}`;
}

async function run(modelPath: string, paths: string[], flags: Flags): Promise<void> {
  const [reading, { json, ...options }] = splitReadFlags(flags);
  const model = await loadModel(modelPath);
  const table = await loadTable(paths, { ...reading, ...optionsLike([model]) });
  const result = await inFiles(paths, () => evaluateAny(model, table, options));
  const { warnings, ...scores } = result;
  printWarnings(warnings);
  if (json) return printJson(scores);
  print(`Predicted ${model.predictor.response} for ${counted(scores.rows, "row")}:`);
  print("accuracy" in result ? describeClasses(result) : describeNumbers(result));
}

export function addEvaluateCommand(program: Command): void {
  const command = program
    .command("evaluate")
    .description("score a model on rows whose response is known")
    .argument("<model>", "a model that `cvma fit --out` saved")
    .argument("<data...>", DATA_HELP)
    .option("--json", "print the scores as JSON");
  addReadFlags(addIntervalFlags(command)).addHelpText("after", EXAMPLES).action(run);
}
