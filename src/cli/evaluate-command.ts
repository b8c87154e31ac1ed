import type { Command } from "commander";
import { counted, percent, rounded } from "../base/wording";
import { optionsLike } from "../io/tables/like-model";
import { evaluate } from "../prediction/evaluate";
import type { IntervalOptions } from "../prediction/predict";
import { SCORE_NAMES } from "../summary/error-scores";
import { addIntervalFlags, addReadFlags, DATA_HELP, splitReadFlags } from "./flags";
import { inFiles, loadModel, loadTable, type ReadFlags } from "./inputs";
import { aligned, print, printJson, printWarnings } from "./output";

interface Flags extends ReadFlags, IntervalOptions {
  json?: boolean;
}

const EXAMPLES = `
Example:
  cvma evaluate fat.json test.csv --interval 0.9`;

async function run(modelPath: string, paths: string[], flags: Flags): Promise<void> {
  const [reading, { json, ...options }] = splitReadFlags(flags);
  const model = await loadModel(modelPath);
  const table = await loadTable(paths, { ...reading, ...optionsLike([model]) });
  const { warnings, ...scores } = await inFiles(paths, () => evaluate(model, table, options));
  printWarnings(warnings);
  if (json) return printJson(scores);
  print(`Predicted ${model.predictor.response} for ${counted(scores.rows, "row")}:`);
  const rows = SCORE_NAMES.map(([key, name, meaning]) => [name, rounded(scores[key]), meaning]);
  if (scores.coverage !== undefined && scores.width !== undefined) {
    rows.push(["coverage", percent(scores.coverage), "of the rows lie within their intervals"]);
    rows.push(["width", rounded(scores.width), "of an interval, on average"]);
  }
  print(aligned(rows, "lrl"));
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
