import { type Choice, CvmaError } from "../../core/errors";
import { fromParts, partsOf } from "../../core/remedies";
import { choicesOf } from "../../io/errors";
import { readAnyTable, readTable } from "../../io/tables/read-table";
import type { Files, JoinedTable, ReadOptions, Table } from "../../io/tables/types";
import { JOIN_FIELDS, optionsOf, READ_FIELDS } from "../inputs/fields";
import { describeFiles, isSameFile, type Picked, type Source } from "../inputs/source";
import { type Content, contentsOf, recordsOf } from "./contents";
import { onProgress } from "./progress";

/** More files than this, joined as one, are a folder of scans. */
const MOST_TABLES = 5;

function tableOrNothing(files: Files, options: ReadOptions): Promise<Table | undefined> {
  return readAnyTable(files, options).catch(() => undefined);
}

/** Where the reader asks for a column, the files' columns are what there is to pick from. */
async function columnChoices(
  { code, remedies = [] }: CvmaError,
  files: Files,
  options: ReadOptions,
): Promise<Choice[]> {
  const { join = [], id, time, window: _, curves, ...dialect } = options;
  const asks = (name: string): boolean => remedies.some(({ option }) => option === name);
  const asksId = asks("id");
  const asksTime = time === undefined && asks("time");
  // A long table cannot be gathered into samples without its id, so it is read as a plain one.
  const plain = time === undefined ? { ...dialect, curves } : dialect;
  const main = asksId || asksTime ? await tableOrNothing(files, plain) : undefined;
  const columns = Object.keys(main?.columns ?? {});
  // Where ids repeat, a further column tells them apart.
  const kept = code === "join-mismatch" && !asks("joinId") ? (id ?? main?.layout.id ?? []) : [];
  const ids = columns
    .filter((name) => !kept.includes(name))
    .map((name) => [...kept, name].join(", "));

  const asked = asks("joinId") ? join : [];
  const joined = await Promise.all(
    asked.map(({ data, part }) => tableOrNothing(data, { sheet: part })),
  );
  const ofJoined = new Set(joined.flatMap((table) => Object.keys(table?.columns ?? {})));
  return [
    ...choicesOf("id", asksId ? ids : []),
    ...choicesOf("time", asksTime ? columns : []),
    ...choicesOf("joinId", [...ofJoined]),
  ];
}

/** With its choices, and with each joined table called by its file's name. */
async function forThePage(
  error: CvmaError,
  source: Source,
  files: Files,
  options: ReadOptions,
): Promise<CvmaError> {
  const { code, row, remedies = [], choices = await columnChoices(error, files, options) } = error;
  const parts = partsOf(error).map((part) =>
    typeof part === "object" && "joined" in part
      ? describeFiles(source.joined[part.joined].files)
      : part,
  );
  return new CvmaError(code, fromParts(parts, remedies), row, choices);
}

/** Tables that were found in a folder are meant, and must not be skipped as strays. */
async function joinedContents(files: readonly Picked[]): Promise<Content[]> {
  const contents = await contentsOf(files);
  return contents.length > MOST_TABLES
    ? contents
    : contents.map((content) => ({ ...content, inFolder: false }));
}

/** Reads the files as they are now, once for each different entry of `readings`. */
export async function read(source: Source, readings: readonly ReadOptions[]): Promise<Table[]> {
  const main = await contentsOf(source.files);
  const files = await recordsOf(main);
  const join: JoinedTable[] = [];
  for (const joined of source.joined) {
    // The reader knows another sheet of the main file by its being the same object.
    const isMain = source.files.length === 1 && isSameFile(source.files[0], joined.files[0]);
    const data = isMain ? main : await joinedContents(joined.files);
    if (!isMain) files.push(...(await recordsOf(data)));
    join.push({ ...optionsOf(JOIN_FIELDS, joined.typed), data });
  }
  const tables = new Map<ReadOptions, Table>();
  let failure: CvmaError | undefined;
  for (const reading of new Set(readings)) {
    const options = { ...optionsOf(READ_FIELDS, source.typed), ...reading, join };
    try {
      tables.set(reading, { ...(await readTable(main, { ...options, onProgress })), files });
    } catch (error) {
      if (!(error instanceof CvmaError)) throw error;
      failure ??= await forThePage(error, source, main, options);
    }
  }
  const [first] = tables.values();
  if (!first) throw failure;
  // A model that cannot read the files gets them as another did, and says itself what it lacks.
  return readings.map((reading) => tables.get(reading) ?? first);
}
