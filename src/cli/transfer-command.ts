import { join } from "node:path";
import type { Command } from "commander";
import { conflict } from "../core/checks";
import { rounded } from "../core/wording";
import { checkOutput } from "../io/node/guards";
import { isFolder } from "../io/node/sources";
import { makeFolder, writeWhole } from "../io/node/writing";
import { fileFor } from "../io/writing/file-names";
import { describeTransfer, TRANSFER_HEADER, transferCells } from "../model/describe-transfer";
import { serializeModel } from "../model/format/serialize";
import { addReadFlags, splitReadFlags } from "./flags";
import type { ReadFlags } from "./inputs";
import { inputPaths, loadModels, loadRecordedTable, loadTablesFor, modelPaths } from "./inputs";
import { aligned, print, printJson, printWarnings } from "./output";

interface Flags extends ReadFlags {
  from?: string[];
  out: string;
  json?: boolean;
}

const EXAMPLES = `
The samples are paired by id with those of --from, or have reference values, or both.

Examples:
  cvma transfer fat.json new.csv --from first.csv --out fat-new.json
  cvma transfer fat.json checked.csv --out fat-corrected.json`;

async function run(modelPath: string, paths: string[], flags: Flags): Promise<void> {
  const [reading, { from: firstPaths, out, json }] = splitReadFlags(flags);
  if (out === "-") throw conflict("The result is printed, so give --out a file.");
  const inputs = [
    ...modelPaths(modelPath),
    ...inputPaths([...paths, ...(firstPaths ?? [])], reading),
  ];
  const areSeveral = isFolder(modelPath);
  const models = await loadModels(modelPath);
  if (areSeveral) makeFolder(out);
  const targets = models.map(({ predictor }) =>
    areSeveral ? join(out, fileFor(predictor.response, ".json")) : out,
  );
  for (const target of targets) checkOutput(target, inputs);
  const samples = await loadTablesFor(models, paths, reading, loadRecordedTable);
  const firsts = firstPaths
    ? await loadTablesFor(models, firstPaths, reading, loadRecordedTable)
    : [];

  const { transfer } = await import("../transfer/transfer");
  const moved = models.map((model, k) => transfer(model, samples[k], { from: firsts[k] }));
  const records: object[] = [];
  for (const [k, model] of moved.entries()) {
    const { response, transfers = [], error } = model.summary;
    const record = transfers[transfers.length - 1];
    await writeWhole(targets[k], `${serializeModel(model)}\n`);
    printWarnings(record.warnings, areSeveral ? response : undefined);
    records.push({ response, ...record });
    if (json) continue;
    print(`${k > 0 ? "\n" : ""}${describeTransfer(record)}`);
    print(aligned([TRANSFER_HEADER, ...transferCells(record)], "rrl"));
    if ("rmse" in error)
      print(
        `The RMSE of ${response} is now put at ${rounded(error.rmse, 3)}. Check that on other samples, with evaluate.`,
      );
    print(`Saved to ${targets[k]}.`);
  }
  if (json) printJson(areSeveral ? records : records[0]);
}

export function addTransferCommand(program: Command): void {
  const command = program
    .command("transfer")
    .description("carry a model to another instrument, or correct its bias")
    .argument("<model>", "a model that `cvma fit --out` saved, or a folder of them")
    .argument("<samples...>", "a few samples, measured on the new instrument")
    .option("--from <files...>", "the same samples, measured on the first instrument")
    .requiredOption("--out <file>", "save the new model here; a folder, with several")
    .option("--json", "print the weights and the errors as JSON");
  addReadFlags(command).addHelpText("after", EXAMPLES).action(run);
}
