import type { Command } from "commander";
import { counted, rounded } from "../input/wording";
import { evaluate } from "../model/evaluate";
import type { ReadOptions } from "../table/read-table";
import { inFile } from "./files";
import { addReadFlags } from "./flags";
import { loadModel, loadRowsFor } from "./inputs";
import { aligned, print, printJson, printWarnings } from "./output";

interface Flags extends ReadOptions {
  json?: boolean;
}

const EXAMPLES = `
Example:
  cvma evaluate fat.json test.csv`;

async function run(modelPath: string, path: string, { json, id }: Flags): Promise<void> {
  const model = await loadModel(modelPath);
  const table = await loadRowsFor(model, path, { id });
  const { warnings, ...scores } = await inFile(path, () => evaluate(model, table));
  printWarnings(warnings);
  if (json) return printJson(scores);
  print(`Predicted ${model.predictor.response} for ${counted(scores.rows, "row")}:`);
  const rows = [
    ["RMSE", rounded(scores.rmse), "root mean square error"],
    ["bias", rounded(scores.bias), "mean of predicted less measured"],
    ["SEP", rounded(scores.sep), "spread of the errors about the bias"],
    ["slope", rounded(scores.slope), "of predicted on measured"],
    ["R²", rounded(scores.r2), "share of the variance explained"],
    ["RPD", rounded(scores.rpd), "spread of the response over SEP"],
  ];
  print(aligned(rows, "lrl"));
}

export function addEvaluateCommand(program: Command): void {
  const command = program
    .command("evaluate")
    .description("score a model on rows whose response is known")
    .argument("<model>", "a model that `cvma fit --out` saved")
    .argument("<data>", "a CSV file, or - for standard input")
    .option("--json", "print the scores as JSON");
  addReadFlags(command).addHelpText("after", EXAMPLES).action(run);
}
