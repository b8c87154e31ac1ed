import type { Command } from "commander";
import { checkOutput, writeWhole } from "../io/node/files";
import { optionsLike } from "../io/tables/like-model";
import { addReadFlags, splitReadFlags } from "./flags";
import { inFiles, inputPaths, loadModel, loadTable, type ReadFlags, reclaimed } from "./inputs";

interface Flags extends ReadFlags {
  out: string;
  data?: string[];
}

const EXAMPLES = `
Example:
  cvma report fat.json --data test.csv --out fat.html`;

async function run(given: string | undefined, flags: Flags): Promise<void> {
  const [reading, { out, data: paths }] = splitReadFlags(flags);
  const [modelPath] = reclaimed(given === undefined ? [] : [given], paths, "model");
  checkOutput(out, [modelPath, ...inputPaths(paths ?? [], reading)]);
  const model = await loadModel(modelPath);
  const data = paths && (await loadTable(paths, { ...reading, ...optionsLike([model]) }));
  const { report } = await import("../report/report");
  await writeWhole(out, await inFiles(paths ?? [modelPath], () => report(model, { data })));
}

export function addReportCommand(program: Command): void {
  const command = program
    .command("report")
    .description("write a model's report, as one HTML file")
    .usage("[options] <model>")
    .argument("[model]", "a model that `cvma fit --out` saved")
    .requiredOption("--out <file>", "write it here")
    .option("--data <files...>", "test rows, with their response");
  addReadFlags(command).addHelpText("after", EXAMPLES).action(run);
}
