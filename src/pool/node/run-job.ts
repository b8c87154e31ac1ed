// One job of a batch, on a worker thread.

import { withClassesFound } from "../../data/classes";
import { fitStages } from "../../fit/fit";
import { runStages } from "../../fit/round";
import { serializeModel } from "../../format/serialize";
import { inFile } from "../../io/node/files";
import { optionsFor } from "../../io/tables/like-model";
import { readTable } from "../../io/tables/read-table";
import { fingerprintOf, type JobLine, type PackedJob, packJob } from "./jobs";
import { earlierResult, type FittedJob, type JobResult, saveResult } from "./results";

/** The queue carries a file's bytes in base 64. */
export function fitPacked({
  settings,
  reading,
  tables,
}: PackedJob<Uint8Array | string>): Promise<FittedJob> {
  const [main, ...joined] = tables.map(({ files }) =>
    files.map(({ path, inFolder, bytes }) => ({
      name: path,
      inFolder,
      data: typeof bytes === "string" ? Buffer.from(bytes, "base64") : bytes,
    })),
  );
  const join = joined.map((files, index) => {
    const { name, part } = tables[index + 1];
    return { name, part, data: files.length > 0 ? files : main };
  });
  const label = main.length === 1 ? main[0].name : `${main.length} files`;
  return inFile(label, async () => {
    const table = await readTable(main, { ...reading, ...optionsFor(settings), join });
    const model = runStages(fitStages(table, withClassesFound(table, settings)));
    const { rows, error, warnings } = model.summary;
    const messages = [...table.warnings, ...warnings].map(({ message }) => message);
    const score = "rmse" in error ? { rmse: error.rmse } : { accuracy: error.accuracy };
    return { text: `${serializeModel(model)}\n`, rows, ...score, warnings: messages };
  });
}

export async function runJob(line: JobLine, folder: string): Promise<JobResult> {
  const job = await packJob(line);
  const fingerprint = fingerprintOf(job);
  return (
    earlierResult(folder, line.name, fingerprint) ??
    saveResult(folder, line.name, fingerprint, await fitPacked(job))
  );
}
