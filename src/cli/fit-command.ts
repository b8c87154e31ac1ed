import type { Command } from "commander";
import { conflict } from "../input/checks";
import { readSettings } from "../input/settings";
import { fit } from "../model/fit";
import { serializeModel } from "../model/save";
import type { ReadOptions } from "../table/read-table";
import { describeFit } from "./describe-fit";
import { checkOutput, inFile, writeWhole } from "./files";
import { addFitFlags, addReadFlags, type FitFlags, toFitOptions } from "./flags";
import { loadTable } from "./inputs";
import { print, printJson, printWarnings } from "./output";
import { withProgress } from "./progress";

interface Flags extends FitFlags, ReadOptions {
  out?: string;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  cvma fit train.csv --response fat --out fat.json
  cvma fit tablets.csv --response assay --scalars hardness,weight \\
      --candidates subsets --components 7 --min-components 5 --out assay.json`;

async function run(path: string, { out, json, id, ...flags }: Flags): Promise<void> {
  const options = await toFitOptions(flags);
  // A wrong call should not wait for a large file.
  readSettings(options);
  if (out === "-" && json) throw conflict("--out - and --json both print. Give one.");
  if (out !== undefined) checkOutput(out, [path, flags.candidates ?? path]);

  const table = await loadTable(path, { id });
  const model = await inFile(path, () =>
    withProgress("Fitting", (onProgress) => fit(table, { ...options, onProgress })),
  );
  printWarnings(model.summary.warnings);
  if (out !== undefined) await writeWhole(out, `${serializeModel(model)}\n`);
  if (json) {
    printJson(model.summary);
  } else if (out !== "-") {
    print(describeFit(model, table));
    print(out === undefined ? "Not saved: add --out FILE to keep the model." : `Saved to ${out}.`);
  }
}

export function addFitCommand(program: Command): void {
  const command = program
    .command("fit")
    .description("fit a model, and print its weights and its cross-validated error")
    .argument("<train>", "a CSV file with one row per sample, or - for standard input")
    .option("--out <file>", "save the model here")
    .option("--json", "print the summary as JSON");
  addReadFlags(addFitFlags(command)).addHelpText("after", EXAMPLES).action(run);
}
