import type { Command } from "commander";
import { checkOutput } from "../io/node/guards";
import { writeLines } from "../io/node/writing";
import { type SimulateOptions, simulate } from "../paper/designs/simulate";
import { number } from "./flags";

interface Flags extends SimulateOptions {
  out?: string;
}

const EXAMPLES = `
Example:
  cvma simulate --design 1 --rows 100 --r2 0.5 > design1.csv`;

async function run({ out = "-", ...options }: Flags): Promise<void> {
  checkOutput(out, []);
  const { columns, curves } = simulate(options);
  const { cleanTableLines } = await import("../io/writing/clean-table");
  await writeLines(
    out,
    cleanTableLines(Object.entries(columns), [{ ...curves, name: "", grid: [...curves.grid] }]),
  );
}

export function addSimulateCommand(program: Command): void {
  program
    .command("simulate")
    .description("print a table from one of the paper's designs, with the true mean as mu")
    .option("--design <n>", "1, 2 or 3 (default: 1)", number)
    .option("--rows <n>", "how many rows (default: 100)", number)
    .option("--r2 <share>", "the share of y's variance that mu has (default: 0.5)", number)
    .option("--seed <n>", "(default: 1)", number)
    .option("--out <file>", "write here in place of standard output")
    .addHelpText("after", EXAMPLES)
    .action(run);
}
