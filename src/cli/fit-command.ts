import type { Command } from "commander";
import { conflict } from "../input/checks";
import { readSettings } from "../input/settings";
import { fit } from "../model/fit";
import { serializeModel } from "../model/save";
import { describeFit } from "./describe-fit";
import { checkOutput, inFile, writeWhole } from "./files";
import {
  addFitFlags,
  addReadFlags,
  type FitFlags,
  namedColumns,
  splitReadFlags,
  toFitOptions,
} from "./flags";
import { joinedPaths, loadTable, type ReadFlags } from "./inputs";
import { print, printJson, printWarnings } from "./output";
import { withProgress } from "./progress";

interface Flags extends FitFlags, ReadFlags {
  out?: string;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  cvma fit train.csv --response fat --out fat.json
  cvma fit tablets.csv --response assay --scalars hardness,weight \\
      --candidates subsets --components 7 --min-components 5 --out assay.json`;

async function run(path: string, all: Flags): Promise<void> {
  const [reading, { out, json, ...flags }] = splitReadFlags(all);
  const options = await toFitOptions(flags);
  // A wrong call should not wait for a large file.
  const settings = readSettings(options);
  if (out === "-" && json) throw conflict("--out - and --json both print. Give one.");
  if (out !== undefined)
    checkOutput(out, [path, flags.candidates ?? path, ...joinedPaths(reading)]);

  const table = await loadTable(path, { ...reading, columns: namedColumns(settings) });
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
    .argument("<train>", "a table, or - for standard input")
    .option("--out <file>", "save the model here")
    .option("--slim", "leave the training rows out of it, as for one that you hand to others")
    .option("--json", "print the summary as JSON");
  addReadFlags(addFitFlags(command)).addHelpText("after", EXAMPLES).action(run);
}
