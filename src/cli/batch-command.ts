import type { Command } from "commander";
import { conflict } from "../core/checks";
import { messageOf } from "../core/remedies";
import { counted, percent, rounded } from "../core/wording";
import type { JobFile, JobReport, Runner } from "../pool/node/batch";
import { addWorkersFlag } from "./flags";
import { aligned, BAD_INPUT, FAILURE, print, printJson, printNote } from "./output";
import { withProgress } from "./progress";
import { inFlags, inJobWords } from "./voice";

/** Jobs may be only milliseconds long, so each thread has a few in hand. */
const JOBS_PER_WORKER = 4;

interface Flags {
  out: string;
  workers?: number;
  redis?: string;
  json?: boolean;
}

const EXAMPLES = `
Each line of the file is a job, with any options of fit and of reading:
  {"name": "fat", "data": "meat.csv", "response": "fat", "folds": 5}

Examples:
  cvma batch jobs.jsonl --out models
  cvma batch jobs.jsonl --out models --redis redis://127.0.0.1:6379`;

async function runAll(jobs: JobFile, { out, workers, redis }: Flags): Promise<JobReport[]> {
  const { runBatch } = await import("../pool/node/batch");
  const runOn = (runner: Runner): Promise<JobReport[]> =>
    withProgress("Fitting", (onProgress) => runBatch(jobs, out, runner, onProgress));
  if (redis === undefined) {
    const { withThreads } = await import("../pool/node/threads");
    return withThreads(workers, (threads) =>
      runOn({
        limit: JOBS_PER_WORKER * threads.count,
        run: (job, signal) => threads.run("runJob", [job, out], { signal }),
      }),
    );
  }
  const { connect } = await import("../pool/node/redis");
  const { QueueSubmitter } = await import("../pool/node/queue-submitter");
  const submitter = new QueueSubmitter(await connect(redis), out, (note) =>
    printNote(inFlags(note)),
  );
  let reports: JobReport[] | undefined;
  try {
    reports = await runOn(submitter);
    return reports;
  } finally {
    await submitter.close(reports !== undefined);
  }
}

function describeBatch(reports: readonly JobReport[], folder: string): string {
  const rows = reports.map((report) =>
    report.status === "failed"
      ? [report.name, report.status, "", "", inJobWords(report.error)]
      : [
          report.name,
          report.status,
          String(report.rows),
          report.accuracy === undefined
            ? rounded(report.rmse ?? null)
            : `${percent(report.accuracy)} right`,
          report.warnings.map(inJobWords).join(" "),
        ],
  );
  const count = (status: JobReport["status"]): number =>
    reports.filter((report) => report.status === status).length;
  return [
    aligned(
      [
        [
          "job",
          "status",
          "rows",
          reports.some((report) => "accuracy" in report) ? "CV RMSE or accuracy" : "CV RMSE",
          "",
        ],
        ...rows,
      ],
      "llrrl",
    ),
    `Of ${counted(reports.length, "job")}: ${count("fitted")} fitted, ${count("skipped")} skipped as already done, ${count("failed")} failed. The models are in ${folder}.`,
  ].join("\n");
}

/** Messages are text here, with the remedies of all of them beside. */
function asJson(report: JobReport): object {
  const hasFailed = report.status === "failed";
  const messages = hasFailed ? [report.error] : report.warnings;
  const texts = messages.map(inJobWords);
  const remedies = messages.flatMap((words) => messageOf(words).remedies ?? []);
  return {
    ...report,
    ...(hasFailed ? { error: texts[0] } : { warnings: texts }),
    ...(remedies.length > 0 && { remedies }),
  };
}

async function run(path: string, flags: Flags): Promise<void> {
  if (flags.redis !== undefined && flags.workers !== undefined) {
    throw conflict("With --redis, the fits run in `cvma worker`. Give --workers to that.");
  }
  const { readJobFile } = await import("../pool/node/batch");
  const { prepareFolder } = await import("../pool/node/results");
  const jobs = await readJobFile(path);
  prepareFolder(flags.out);
  const reports = await runAll(jobs, flags);
  if (flags.json) printJson({ jobs: reports.map(asJson) });
  else print(describeBatch(reports, flags.out));
  const failures = reports.filter((report) => report.status === "failed");
  if (failures.length === 0) return;
  printNote(`error: ${counted(failures.length, "job")} failed.`);
  process.exitCode = failures.every(({ code }) => code !== undefined) ? BAD_INPUT : FAILURE;
}

export function addBatchCommand(program: Command): void {
  const command = program
    .command("batch")
    .description("fit many models, on every core or through a queue")
    .argument("<jobs>", "a JSON Lines file, or - for standard input")
    .requiredOption("--out <folder>", "save each job's model there, as NAME.json")
    .option("--redis <url>", "queue the jobs there, for `cvma worker`")
    .option("--json", "print each job's result as JSON");
  addWorkersFlag(command).addHelpText("after", EXAMPLES).action(run);
}
