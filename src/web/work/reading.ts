import { CvmaError } from "../../base/errors";
import { choicesOf } from "../../io/errors";
import { readAnyTable, readTable } from "../../io/tables/read-table";
import type { Files, JoinedTable, ReadOptions, Table } from "../../io/tables/types";
import { JOIN_FIELDS, optionsOf, READ_FIELDS } from "../inputs/fields";
import { isSameFile, type Picked, type Source } from "../inputs/source";
import { type Content, contentsOf, recordsOf } from "./contents";
import { onProgress } from "./progress";

async function columnsOf(files: Files, options: ReadOptions): Promise<string[]> {
  const table = await readAnyTable(files, options).catch(() => undefined);
  return Object.keys(table?.columns ?? {});
}

/** Where the reader asks for an id, the files' columns are what there is to pick from. */
async function withIdChoices(error: unknown, files: Files, options: ReadOptions): Promise<unknown> {
  if (!(error instanceof CvmaError) || error.choices) return error;
  const { join = [], id: _id, time, window: _window, curves, ...dialect } = options;
  // A long table cannot be gathered into samples without its id, so it is read as a plain one.
  const plain = time === undefined ? { ...dialect, curves } : dialect;
  const { code, message, row } = error;
  const ofMain = /--id\b|no id column/.test(message) ? await columnsOf(files, plain) : [];
  const joined = message.includes("--join-id") ? join : [];
  const ofJoined = await Promise.all(
    joined.map(({ data, part }) => columnsOf(data, { sheet: part })),
  );
  const choices = [
    ...choicesOf("id", ofMain),
    ...choicesOf("joinId", [...new Set(ofJoined.flat())]),
  ];
  return new CvmaError(code, message, row, choices);
}

/** A lone table is meant, though it lay in a folder, and must not be skipped as a stray. */
async function joinedContents(files: readonly Picked[]): Promise<Content[]> {
  const contents = await contentsOf(files);
  return contents.length > 1 ? contents : [{ ...contents[0], inFolder: false }];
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
  for (const reading of new Set(readings)) {
    const options = { ...optionsOf(READ_FIELDS, source.typed), ...reading, join };
    try {
      tables.set(reading, { ...(await readTable(main, { ...options, onProgress })), files });
    } catch (error) {
      throw await withIdChoices(error, main, options);
    }
  }
  return readings.flatMap((reading) => tables.get(reading) ?? []);
}
