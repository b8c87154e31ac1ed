// One job of a batch, on a worker thread.
import { namedColumns } from "../../data/settings";
import { fit } from "../../fit/fit";
import { serializeModel } from "../../format/serialize";
import { inFile } from "../../io/node/files";
import { readTable } from "../../io/tables/read-table";
import { fingerprintOf, type JobLine, type PackedJob, packJob } from "./jobs";
import { earlierResult, type FittedJob, type JobResult, saveResult } from "./results";

/** The queue carries a file's bytes in base 64. */
export function fitPacked({
  settings,
  reading,
  files,
}: PackedJob<Uint8Array | string>): Promise<FittedJob> {
  const [main, ...join] = files.map(({ name, bytes }) => ({
    name,
    data: typeof bytes === "string" ? Buffer.from(bytes, "base64") : bytes,
  }));
  return inFile(files[0].path, async () => {
    const table = await readTable(main.data, {
      ...reading,
      join,
      columns: namedColumns(settings),
      keepBadRows: settings.exclude !== undefined,
    });
    const model = fit(table, settings);
    const { rows, error, warnings } = model.summary;
    const messages = [...table.warnings, ...warnings].map(({ message }) => message);
    return { text: `${serializeModel(model)}\n`, rows, rmse: error.rmse, warnings: messages };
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
