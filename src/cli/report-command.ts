import type { Command } from "commander";
import { checkOutput, inFile, writeWhole } from "../io/node/files";
import { optionsLike } from "../io/tables/like-model";
import { addReadFlags, splitReadFlags } from "./flags";
import { joinedPaths, loadModel, loadTable, type ReadFlags } from "./inputs";

interface Flags extends ReadFlags {
  out: string;
  data?: string;
}

const EXAMPLES = `
Example:
  cvma report fat.json --data test.csv --out fat.html`;

async function run(modelPath: string, flags: Flags): Promise<void> {
  const [reading, { out, data: path }] = splitReadFlags(flags);
  checkOutput(out, [modelPath, path ?? modelPath, ...joinedPaths(reading)]);
  const model = await loadModel(modelPath);
  const data =
    path === undefined ? undefined : await loadTable(path, { ...reading, ...optionsLike([model]) });
  const { report } = await import("../report/report");
  await writeWhole(out, await inFile(path ?? modelPath, () => report(model, { data })));
}

export function addReportCommand(program: Command): void {
  const command = program
    .command("report")
    .description("write a model's report, as one HTML file")
    .argument("<model>", "a model that `cvma fit --out` saved")
    .requiredOption("--out <file>", "write it here")
    .option("--data <file>", "test rows, with their response");
  addReadFlags(command).addHelpText("after", EXAMPLES).action(run);
}
