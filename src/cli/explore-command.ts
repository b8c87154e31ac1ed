import type { Command } from "commander";
import { conflict } from "../core/checks";
import { CvmaError } from "../core/errors";
import { counted, listed } from "../core/wording";
import { type Findings, findingsOf } from "../explore/findings";
import type { SurveyOptions } from "../explore/types";
import { checkOutput } from "../io/node/guards";
import { writeWhole } from "../io/node/writing";
import { addReadFlags, DATA_HELP, list, splitReadFlags } from "./flags";
import { inFiles, inputPaths, loadTable, type ReadFlags } from "./inputs";
import { print, printJson, printWarnings } from "./output";

interface Flags extends ReadFlags, SurveyOptions {
  colour?: string[];
  out?: string;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  cvma explore scans.csv --out scans.html
  cvma explore scans.csv --preprocess snv --colour fat,batch --out scans.html`;

function describeFindings({ rows, unusual, replicates }: Findings): string {
  const ofSamples = replicates ? `, of ${counted(replicates.samples, "sample")}` : "";
  const numbers = listed(unusual.map(({ row }) => row));
  const ofUnusual = unusual.length > 0 ? `Unusual rows: ${numbers}.` : "No row is unusual.";
  return `Looked at ${counted(rows, "row")}${ofSamples}. ${ofUnusual}`;
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const [reading, { out, json, categorical, ...options }] = splitReadFlags(flags);
  if (out === undefined && !json) {
    throw new CvmaError("invalid-option", "Name the page with --out FILE, or add --json.");
  }
  if (out === "-" && json) throw conflict("--json and --out - both print. Name a file.");
  if (out !== undefined) checkOutput(out, inputPaths(paths, reading));
  const columns = [
    ...new Set([...(options.colour ?? []), ...(options.group ? [options.group] : [])]),
  ];
  const table = await loadTable(paths, { ...reading, columns, categorical });
  const { survey } = await import("../explore/survey");
  const found = await inFiles(paths, () => survey(table, options));
  printWarnings(found.warnings);
  if (out !== undefined) {
    const { surveyPage } = await import("../explore/page/explore");
    await writeWhole(out, surveyPage(found));
  }
  if (json) printJson(findingsOf(found));
  else if (out !== "-") print(describeFindings(findingsOf(found)));
}

export function addExploreCommand(program: Command): void {
  const command = program
    .command("explore")
    .description("draw the curves, their scores, unusual rows and replicates, as one HTML file")
    .argument("<data...>", DATA_HELP)
    .option("--out <file>", "write the page here")
    .option("--preprocess <steps>", "such as snv,sg:15:2:1", list)
    .option("--colour <columns>", "colour the scores by these (default: the first few)", list)
    .option("--categorical <columns>", "columns of levels, though they look like numbers", list)
    .option("--group <column>", "rows that share its value are one sample (default: the id)")
    .option("--no-group", "look for no replicates")
    .option("--json", "print what was found as JSON");
  addReadFlags(command).addHelpText("after", EXAMPLES).action(run);
}
