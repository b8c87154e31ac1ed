import type { Command } from "commander";
import type { Column } from "../input/data";
import { predict } from "../model/predict";
import type { ReadOptions } from "../table/read-table";
import { csvLines } from "../table/write-csv";
import { checkOutput, inFile, writeLines } from "./files";
import { addReadFlags } from "./flags";
import { loadModel, loadRowsFor } from "./inputs";

interface Flags extends ReadOptions {
  out?: string;
  json?: boolean;
}

interface Part {
  readonly ids: ReadonlyMap<string, Column>;
  readonly prediction: Float64Array;
}

const EXAMPLES = `
Examples:
  cvma predict fat.json new.csv
  cvma predict fat.json monday.csv tuesday.csv --id sample --out predictions.csv`;

/** The files' rows, one after another. A file without an id column gets blanks in it. */
function joinParts(parts: readonly Part[]): [string, Column][] {
  const idNames = new Set(parts.flatMap(({ ids }) => [...ids.keys()]));
  const idColumns = [...idNames].map((name): [string, Column] => [
    name === "prediction" ? "prediction (id)" : name,
    parts.flatMap(({ ids, prediction }) =>
      Array.from(prediction, (_, i) => ids.get(name)?.[i] ?? ""),
    ),
  ]);
  return [...idColumns, ["prediction", parts.flatMap(({ prediction }) => Array.from(prediction))]];
}

async function run(
  modelPath: string,
  paths: string[],
  { out = "-", json, id }: Flags,
): Promise<void> {
  checkOutput(out, [modelPath, ...paths]);
  const model = await loadModel(modelPath);
  const parts: Part[] = [];
  for (const path of paths) {
    const table = await loadRowsFor(model, path, { id });
    const { prediction } = await inFile(path, () => predict(model, table));
    const ids = new Map(table.layout.id?.map((name) => [name, table.columns[name]]));
    parts.push({ ids, prediction });
  }
  const columns = joinParts(parts);
  await writeLines(
    out,
    json ? [`${JSON.stringify(Object.fromEntries(columns))}\n`] : csvLines(columns),
  );
}

export function addPredictCommand(program: Command): void {
  const command = program
    .command("predict")
    .description("predict new rows, and print CSV")
    .argument("<model>", "a model that `cvma fit --out` saved")
    .argument("<data...>", "CSV files, or - for standard input")
    .option("--out <file>", "write here in place of standard output")
    .option("--json", "print the columns as JSON");
  addReadFlags(command).addHelpText("after", EXAMPLES).action(run);
}
