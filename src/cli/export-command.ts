import type { Command } from "commander";
import { CvmaError } from "../core/errors";
import { describeSpan } from "../core/wording";
import { graphOf } from "../export/to-onnx";
import { checkOutput } from "../io/node/guards";
import { writeWhole } from "../io/node/writing";
import { noSkillWarnings } from "../model/describe";
import { encode, type Graph } from "../onnx/encode";
import { number } from "./flags";
import { loadModel } from "./inputs";
import { aligned, printNote, printWarnings } from "./output";

interface Flags {
  out: string;
  interval?: number;
}

/** Whoever asks for one of these expects something other than ONNX. */
const OTHER_FORMAT = /\.(csv|tsv|txt|xlsx?|json|html?)$/i;

const EXAMPLES = `
Example:
  cvma export fat.json --out fat.onnx --interval 0.95`;

function describeGraph({ inputs, outputs, metadata }: Graph): string {
  function noteOn(name: string, isCurve: boolean): string {
    if (!isCurve) return "";
    const grid = metadata.get(`grid:${name}`) ?? metadata.get("grid") ?? "[]";
    return `${describeSpan(JSON.parse(grid))}, ascending`;
  }
  const rows = [...inputs, ...outputs].map(([name, { type, shape }]) => [
    inputs.has(name) ? "in" : "out",
    name,
    type,
    shape.join(" × "),
    noteOn(name, inputs.has(name) && shape.length > 1),
  ]);
  return aligned(rows, "lllll");
}

async function run(modelPath: string, { out, ...options }: Flags): Promise<void> {
  checkOutput(out, [modelPath]);
  if (OTHER_FORMAT.test(out)) {
    throw new CvmaError(
      "invalid-option",
      `export writes only ONNX, so give ${out} the ending .onnx. For a table, use \`cvma predict --out\` or \`cvma explain --coefficients\`.`,
    );
  }
  const model = await loadModel(modelPath);
  const graph = graphOf(model, options);
  await writeWhole(out, encode(graph));
  printWarnings(noSkillWarnings(model.summary));
  if (out !== "-") printNote(`Wrote ${out}.\n${describeGraph(graph)}`);
}

export function addExportCommand(program: Command): void {
  program
    .command("export")
    .description("write a model as an ONNX file, which runs without cvma")
    .argument("<model>", "a model that `cvma fit --out` saved")
    .requiredOption("--out <file>", "write it here")
    .option(
      "--interval <level>",
      "the share of rows that the intervals cover (default: 0.9)",
      number,
    )
    .addHelpText("after", EXAMPLES)
    .action(run);
}
