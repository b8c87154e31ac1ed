import { resolve } from "node:path";
import type { Command } from "commander";
import { conflict } from "../core/checks";
import { between } from "../core/statistics";
import { counted } from "../core/wording";
import { idColumnsOf } from "../dataset/ids";
import { checkOutput } from "../io/node/guards";
import { writeLines } from "../io/node/writing";
import { curvesOf } from "../io/tables/describe";
import type { Table } from "../io/tables/types";
import type { SelectOptions } from "../select/options";
import { addReadFlags, DATA_HELP, list, number, repeated, splitReadFlags } from "./flags";
import { inputPaths, loadTable, type ReadFlags } from "./inputs";
import { printJson, printNote, printWarnings } from "./output";

interface Flags extends ReadFlags, Omit<SelectOptions, "given"> {
  given?: string[];
  out?: string;
  rest?: string;
  json?: boolean;
}

const EXAMPLES = `
With no --out, it prints the row and the id of each pick, in the order of picking.

Examples:
  cvma select scans.csv --count 40 --preprocess snv
  cvma select scans.csv --count 10 --given measured.csv
  cvma select all.csv --count 120 --method duplex --out train.csv --rest test.csv`;

function checkOutputs({ out, rest, json }: Flags, inputs: readonly string[]): void {
  if (out !== undefined && rest !== undefined && resolve(out) === resolve(rest)) {
    throw conflict("--out and --rest name the same file. Give each its own.");
  }
  if (json && (out === "-" || rest === "-")) {
    throw conflict("--json and a table would both be printed. Name a file for the table.");
  }
  for (const path of [out, rest]) {
    if (path !== undefined) checkOutput(path, inputs);
  }
}

/** The given file is often one that --out wrote, so the data's layout applies only where it fits. */
function loadGiven(paths: readonly string[], table: Table): Promise<Table> {
  const layout = { ...table.layout, joined: undefined };
  const grids = curvesOf(table).flatMap((curve) => ("grid" in curve ? [curve.grid] : []));
  return loadTable(paths, { layout, grids, keepBadRows: false });
}

async function writeRows(path: string, table: Table, rows: readonly number[]): Promise<void> {
  const { someRowsLines } = await import("../io/tables/some-rows");
  const places = rows.map((row) => row - 1);
  // Without ids, nothing else would say which rows these were.
  const needsRows = idColumnsOf(table).length === 0 && !Object.hasOwn(table.columns, "row");
  await writeLines(path, someRowsLines(table, places, needsRows ? [["row", rows]] : []));
  const isSparse = curvesOf(table).some((curve) => !("grid" in curve));
  const without = isSparse ? ", without the sparse curves" : "";
  if (path !== "-") printNote(`Wrote ${counted(rows.length, "row")} to ${path}${without}.`);
}

async function printPicks(rows: readonly number[], ids: readonly string[]): Promise<void> {
  const { csvLine } = await import("../io/writing/csv");
  await writeLines("-", [csvLine(["row", "id"]), ...rows.map((row, i) => csvLine([row, ids[i]]))]);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const [reading, { given: givenPaths, out, rest, json, ...options }] = splitReadFlags(flags);
  checkOutputs(flags, inputPaths([...paths, ...(givenPaths ?? [])], reading));
  const columns = options.group ? [options.group] : [];
  const table = await loadTable(paths, { ...reading, columns });
  const given = givenPaths && (await loadGiven(givenPaths, table));
  const { select } = await import("../select/select");
  const selection = select(table, { ...options, given });
  printWarnings(selection.warnings);

  if (out !== undefined) await writeRows(out, table, selection.rows);
  if (rest !== undefined) {
    const picked = new Set(selection.rows);
    const others = between(1, table.rows + 1).filter((row) => !picked.has(row));
    await writeRows(rest, table, others);
  }
  if (json) printJson(selection);
  else if (out === undefined && rest !== "-") await printPicks(selection.rows, selection.ids);
}

export function addSelectCommand(program: Command): void {
  const command = program
    .command("select")
    .description("pick the samples to send to the lab, or split a set in two")
    .argument("<data...>", DATA_HELP)
    .requiredOption("--count <n>", "how many samples to pick", number)
    .option("--given <file>", "samples that are measured already; it may be repeated", repeated)
    .option("--method <rule>", "kennard-stone, or duplex for two like sets (default: the first)")
    .option("--preprocess <steps>", "before distances are taken, such as snv,sg:15:2:1", list)
    .option(
      "--group <column>",
      "rows that share its value are one sample (default: by ids and curves)",
    )
    .option("--no-group", "pick single rows, even where they are scans of one sample")
    .option("--out <file>", "write the picked rows here, as a table")
    .option("--rest <file>", "write all the other rows here")
    .option("--json", "print the picks as JSON");
  addReadFlags(command).addHelpText("after", EXAMPLES).action(run);
}
