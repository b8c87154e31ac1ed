import { dirname, resolve } from "node:path";
import { CvmaError } from "../../core/errors";
import type { Progress } from "../../core/tasks";
import { inFile, readBytes } from "../../io/node/files";
import { guardInputs } from "../../io/node/guards";
import { checkNotPrintedTo } from "../../io/node/identity";
import { checkNotPiped } from "../../io/node/pipes";
import { filesOf } from "../../io/node/sources";
import { asFinished } from "../bounded";
import { inputsOfLine, type JobLine, parseJobLine } from "./jobs";
import { failureOf, type JobResult, modelPath, recordOf } from "./results";

export type JobReport = { readonly name: string } & JobResult;

/** Where jobs run: on this machine's threads, or through the queue. */
export interface Runner {
  /** How many it takes at a time. */
  readonly limit: number;
  run(job: JobLine, signal: AbortSignal): Promise<JobResult>;
}

export interface JobFile {
  readonly path: string;
  readonly folder: string;
  readonly lines: readonly { readonly number: number; readonly text: string }[];
}

export async function readJobFile(path: string): Promise<JobFile> {
  const all = (await inFile(path, () => readBytes(path))).toString("utf8").split(/\r\n?|\n/);
  const lines = all
    .map((text, index) => ({ number: index + 1, text }))
    .filter(({ text }) => text.trim() !== "");
  if (lines.length === 0)
    throw new CvmaError("invalid-job", `${path} has no jobs. Give one JSON object on each line.`);
  return { path, folder: resolve(dirname(path)), lines };
}

/** A path that cannot be read is its own job's failure. */
function filesOrNone(path: string): string[] {
  try {
    return filesOf([path]).map((file) => file.path);
  } catch {
    return [];
  }
}

/** A report for each job, in the file's order. A bad job fails alone; only a lost queue ends it all. */
export async function runBatch(
  { path, folder, lines }: JobFile,
  out: string,
  runner: Runner,
  onProgress?: (progress: Progress) => void,
): Promise<JobReport[]> {
  const named = new Set(lines.flatMap(({ text }) => inputsOfLine(text, folder)));
  const inputs = [...named].flatMap(filesOrNone);
  for (const input of inputs) checkNotPrintedTo(input);
  const checkNoInput = guardInputs([path, ...inputs]);
  /** Where --out is the data's folder, a job's own earlier model lies among its inputs. */
  function checkTarget(name: string): void {
    try {
      checkNoInput(modelPath(out, name));
    } catch (error) {
      if (!recordOf(out, name)) throw error;
    }
  }
  const taken = new Set<string>();
  const reports: JobReport[] = [];
  async function runLine(
    { number, text }: JobFile["lines"][number],
    index: number,
    signal: AbortSignal,
  ): Promise<void> {
    let name = `line ${number}`;
    try {
      const job = parseJobLine(text, folder, taken);
      name = job.name;
      checkTarget(name);
      await checkNotPiped(modelPath(out, name));
      reports[index] = { name, ...(await runner.run(job, signal)) };
    } catch (error) {
      if (error instanceof CvmaError && error.code === "queue-unreachable") throw error;
      reports[index] = { name, ...failureOf(error) };
    }
  }
  let done = 0;
  for await (const _ of asFinished(lines, runner.limit, runLine))
    onProgress?.({ done: ++done, total: lines.length });
  return reports;
}
