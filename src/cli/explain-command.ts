import type { Command } from "commander";
import { explanationOf } from "../explain/explanation";
import {
  COEFFICIENT_COLUMNS,
  coefficientWarnings,
  linearCoefficients,
} from "../export/coefficients";
import { checkOutput } from "../io/node/guards";
import { writeLines } from "../io/node/writing";
import { optionsLike } from "../io/tables/like-model";
import { csvLine } from "../io/writing/csv";
import { openModel } from "../model/format/open";
import { describeExplanation } from "./describe-explanation";
import { addReadFlags, addWorkersFlag, number, splitReadFlags } from "./flags";
import { inputPaths, loadModel, loadTable, type ReadFlags, reclaimed } from "./inputs";
import { print, printJson, printWarnings } from "./output";
import { withPool } from "./pooled";

interface Flags extends ReadFlags {
  data?: string[];
  bootstrap?: number;
  workers?: number;
  json?: boolean;
  coefficients?: string;
}

const EXAMPLES = `
Examples:
  cvma explain fat.json
  cvma explain fat.json --data train.csv --bootstrap 200`;

async function run(given: string | undefined, flags: Flags): Promise<void> {
  const [reading, { data: paths, bootstrap, workers, json, coefficients }] = splitReadFlags(flags);
  const [modelPath] = reclaimed(given === undefined ? [] : [given], paths, "model");
  const model = await loadModel(modelPath);
  if (coefficients !== undefined) {
    checkOutput(coefficients, [modelPath, ...inputPaths(paths ?? [], reading)]);
    const { predictor } = openModel(model);
    await writeLines(
      coefficients,
      [COEFFICIENT_COLUMNS, ...linearCoefficients(predictor)].map(csvLine),
    );
    printWarnings(coefficientWarnings(predictor));
    if (coefficients === "-") return;
  }
  const data = paths && (await loadTable(paths, { ...reading, ...optionsLike([model]) }));
  const explanation =
    data || bootstrap !== undefined
      ? await withPool("Resampling", workers, (pool, onProgress) =>
          pool.explain(model, { data, bootstrap, onProgress }),
        )
      : explanationOf(model);
  if (json) printJson(explanation);
  else print(describeExplanation(explanation, model.summary));
}

export function addExplainCommand(program: Command): void {
  const command = program
    .command("explain")
    .description("list the bands, coefficients and effects that matter")
    .usage("[options] <model>")
    .argument("[model]", "a model that `cvma fit --out` saved")
    .option("--data <files...>", "the training data, for --bootstrap")
    .option(
      "--bootstrap <n>",
      "repeat the fit on this many resamples, for standard errors and bands",
      number,
    )
    .option(
      "--coefficients <file>",
      "write a linear model's coefficient for each point there, as CSV",
    )
    .option("--json", "print all of it as JSON");
  addReadFlags(addWorkersFlag(command)).addHelpText("after", EXAMPLES).action(run);
}
