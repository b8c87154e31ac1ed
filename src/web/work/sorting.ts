// What each of some files is, when they come together: curves, a table to join, or a model.

import { unzipSync } from "fflate";
import { CvmaError } from "../../core/errors";
import { holdsNumbers } from "../../dataset/columns";
import { LARGEST_TEXT } from "../../dataset/limits";
import { FORMATS } from "../../io/formats/list";
import { openFile } from "../../io/formats/open-file";
import { namesAxis } from "../../io/sheets/axis-names";
import { orError } from "../../io/tables/open-join";
import { asIdAndValue, glanceAt, readValues } from "../../io/tables/read-table";
import type { Table } from "../../io/tables/types";
import { FORMAT } from "../../model/format/model";
import { type Found, sourceOf } from "../inputs/found";
import { folderOf, type Joined, type Picked } from "../inputs/source";
import { bytesOf, type Content, contentOf } from "./contents";
import { onProgress } from "./progress";
import { read } from "./reading";

const OPENING_BYTES = 4096;
/** More loose files of curves than this are scans. */
const MOST_LOOSE = 5;
/** Each of a folder's tables that is tried costs a reading of the folder. */
const MOST_TRIED = 8;
const OTHER: Found = { kind: "other" };

export async function isModel(picked: Picked): Promise<boolean> {
  const opening = new TextDecoder().decode(await bytesOf(picked, OPENING_BYTES));
  return (
    /^\s*\{/.test(opening) && (opening.includes(`"${FORMAT}"`) || opening.includes('"checksum"'))
  );
}

/** By the names in it: loading tells whether they are sound. */
async function isArchiveOfModels(picked: Picked): Promise<boolean> {
  if (!/\.zip$/i.test(picked.name) || picked.file.size > LARGEST_TEXT) return false;
  const bytes = await bytesOf(picked);
  const names: string[] = [];
  try {
    unzipSync(bytes, {
      filter({ name }) {
        names.push(name);
        return false;
      },
    });
  } catch {
    return false;
  }
  return names.some((name) => /\.json$/i.test(name));
}

/** A scan that was cut to a few points has no clear curve either. */
function isShortScan(
  { rows }: Table,
  names: readonly string[],
  values: readonly string[],
): boolean {
  const hasGrid = values.length > 0 && values.every((name) => Number.isFinite(Number(name)));
  return (rows === 1 && hasGrid) || (names.length === 2 && namesAxis(names[0]));
}

/** Reading options act on a file's cells, so they cannot help one that gives none, unless it asks. */
async function isUnreadable({ data }: Content): Promise<boolean> {
  const manner = { dialect: {}, isJoined: false, asFormat1: false };
  const opened = await orError(() => openFile(data, manner, FORMATS));
  return opened instanceof CvmaError && !opened.choices?.length && !opened.remedies?.length;
}

/** Notes and licences lie in folders too, and read as tables of text. */
async function withoutCurves(content: Content): Promise<Found> {
  const table = await orError(() => readValues({ ...content, inFolder: false }));
  if (table instanceof CvmaError) {
    if (table.choices?.[0]?.option === "sheet") return { kind: "table" };
    return (await isUnreadable(content)) ? { kind: "unreadable" } : OTHER;
  }
  const { rows, layout } = table;
  const columns = Object.keys(table.columns);
  const values = layout.id
    ? columns.filter((name) => !layout.id?.includes(name))
    : columns.slice(1);
  const hasValues =
    rows > 1 &&
    columns.length > 1 &&
    (layout.id !== undefined || Object.values(table.columns).some(holdsNumbers));
  const isMeant = hasValues || (rows > 0 && !content.inFolder);
  return isMeant && !isShortScan(table, columns, values)
    ? { kind: "table", columns, values }
    : OTHER;
}

async function sortOne(picked: Picked): Promise<Found> {
  if ((await isModel(picked)) || (await isArchiveOfModels(picked))) return { kind: "model" };
  const content = await contentOf(picked);
  return (await glanceAt({ ...content, inFolder: false })) === "curves"
    ? { kind: "curves" }
    : withoutCurves(content);
}

export async function sortEach(files: readonly Picked[]): Promise<Found[]> {
  const found: Found[] = [];
  for (const picked of files) {
    found.push(await sortOne(picked));
    onProgress({ done: found.length, total: files.length });
  }
  return found;
}

/**
 * Rising ids and one value look like a spectrum. One such file beside other curves is their lab
 * sheet, and so it is by itself where one scan would be of no use.
 */
export async function withNumberedLab(
  files: readonly Picked[],
  found: Found[],
  takesOneScan: boolean,
): Promise<Found[]> {
  const curves = [...found.keys()].filter((place) => found[place].kind === "curves");
  const loose = curves.filter((place) => folderOf(files[place]) === undefined);
  if ((takesOneScan && curves.length < 2) || loose.length > MOST_LOOSE) return found;
  const sheets: [number, Found][] = [];
  for (const place of loose) {
    const columns = await asIdAndValue(await contentOf(files[place]));
    if (columns) sheets.push([place, { kind: "table", columns, values: columns.slice(1) }]);
  }
  return sheets.length === 1 ? found.with(...sheets[0]) : found;
}

/** A folder's table whose ids are not the scans', such as a log, is a stray and no lab table. */
export async function withoutLogs(files: readonly Picked[], found: Found[]): Promise<Found[]> {
  const source = sourceOf(files, found);
  const unasked = source.joined.filter((one) => one.files.every(folderOf));
  if (unasked.length === 0 || !found.some(({ kind }) => kind === "curves")) return found;
  const errorWith = async (joined: Joined[]): Promise<CvmaError | undefined> => {
    const tables = await orError(() => read({ ...source, joined }, [{}]));
    return tables instanceof CvmaError ? tables : undefined;
  };
  // A log has no header, so its first line, with its date and time, is taken for one.
  const digitsIn = ({ files: [first] }: Joined): number =>
    String(found[files.indexOf(first)].columns ?? "").replace(/\D/g, "").length;
  const logs = new Set(unasked.flatMap((one) => one.files));
  for (const table of unasked.toSorted((a, b) => digitsIn(a) - digitsIn(b)).slice(0, MOST_TRIED)) {
    const error = await errorWith([table]);
    // A workbook that asks for its sheet may yet be the lab's.
    if (!error || error.choices?.some(({ option }) => option === "part"))
      for (const picked of table.files) logs.delete(picked);
  }
  if (logs.size === 0 || (await errorWith([]))) return found;
  return found.map((one, place) => (logs.has(files[place]) ? OTHER : one));
}
