// A file with a sample in each column, read whole and turned.

import { between, mean, range } from "../../base/statistics";
import { counted, listed, quote } from "../../base/wording";
import { ID_NAME } from "../../data/data";
import { MOST_CELLS } from "../../data/limits";
import { CellReader } from "../cells/cell-reader";
import { type CellRow, countFilled, keptRow, rowOfCells } from "../cells/cell-row";
import { numberAt } from "../cells/numbers";
import type { Sheet } from "../cells/sheet";
import { COMMENT, cleanText } from "../cells/text";
import { brokenQuote, checkLimit, invalidTable } from "../errors";
import type { FileName } from "../samples/file-name";
import { stemOf } from "../samples/file-name";
import type { ReadySamples } from "../samples/ready";
import type { Axes } from "./axes";
import { hasNumbers } from "./body";
import type { Wishes } from "./column-roles";
import type { Header } from "./header";
import { parsePositions } from "./positions";

/** What a lone column of values is called, if not after its sample. */
const QUANTITY = /^(y|column \d+|values?|data|signal|%\s?[TR])$|abs|trans|refl|intens|count|[[(]/i;

export interface Lines {
  readonly rows: readonly CellRow[];
  readonly notes: readonly string[];
}

export async function readLines(
  sheet: Sheet,
  header: Header,
  { place, labels, arePaired }: Axes,
): Promise<Lines> {
  const width = header.names.findLastIndex(Boolean) + 1;
  const all = [...header.below];
  for await (const batch of sheet.rest()) {
    for (const row of batch) {
      checkLimit(all.length * width, MOST_CELLS, "The table has", "cell", "Split it into several.");
      all.push(keptRow(row));
    }
  }

  // Text may follow the data. A whole row with a label of its own holds reference values.
  const positions = parsePositions(all.map((row) => cleanText(row.text(place))));
  const isWhole = (row: CellRow): boolean => row.length >= width && countFilled(row, 2) > 1;
  const isComment = (row: CellRow): boolean => COMMENT.test(row.text(0)) && !isWhole(row);
  const isPoint = (row: CellRow, index: number): boolean =>
    positions[index]?.name === labels.name ||
    (arePaired && row.text(0).trim() === "" && hasNumbers(sheet, row));
  const last = all.findLastIndex(isPoint);
  const end =
    last < 0 ? -1 : all.findIndex((row, index) => index > last && (arePaired || !isWhole(row)));
  const rows = all.slice(0, end < 0 ? undefined : end).filter((row) => !isComment(row));
  for (const row of rows) {
    if (row.isBroken) throw brokenQuote(row.line);
    const isLong = between(header.names.length, row.length).some(
      (at) => row.text(at).trim() !== "",
    );
    if (!isLong && (row.length >= width || arePaired)) continue;
    throw invalidTable(
      `Line ${row.line} has ${counted(row.length, "cell")}, and the others have ${width}. Mend the line, or remove it.`,
    );
  }
  const after = `Skipped ${counted(all.length - end, "line")} of text after the data, from line ${all[end]?.line}.`;
  return { rows, notes: [...header.notes, ...(end < 0 ? [] : [after])] };
}

/** Where detectors overlap, or positions are rounded, a position has several rows. */
function withRepeatsAveraged({ marks }: Sheet, rows: readonly CellRow[], place: number): CellRow[] {
  const byLabel = new Map<number | CellRow, CellRow[]>();
  for (const row of rows) {
    const position = numberAt(row, place, marks);
    const key = Number.isNaN(position) ? row : position;
    const same = byLabel.get(key) ?? [];
    same.push(row);
    byLabel.set(key, same);
  }
  return [...byLabel.values()].map(([row, ...others]) => {
    const averaged = (at: number): number =>
      mean([row, ...others].map((one) => numberAt(one, at, marks)));
    return others.length > 0 ? { ...keptRow(row), quickNumber: averaged } : row;
  });
}

export function turnSheet(
  sheet: Sheet,
  header: Header,
  { place, leading }: Axes,
  lines: Lines,
  file?: FileName,
): { sheet: Sheet; header: Header } {
  const { names } = header;
  const points = withRepeatsAveraged(sheet, lines.rows, place);
  const hasValues = (column: number): boolean =>
    points.some((row) => row.text(column).trim() !== "");
  const samples = between(leading, names.length).filter(
    (column) => names[column] || hasValues(column),
  );
  const isNamedByFile =
    file &&
    samples.length === 1 &&
    (file.isOneOfSeveral || QUANTITY.test(names[samples[0]] || "y"));

  const rows = samples.map((column): CellRow => {
    const id = isNamedByFile ? stemOf(file.name) : names[column];
    return {
      line: header.row.line,
      column: column + 1,
      length: points.length + 1,
      text: (at) => (at === 0 ? id : (points[at - 1]?.text(column) ?? "")),
      quickNumber: (at) => points[at - 1]?.quickNumber(column) ?? NaN,
    };
  });
  const corner = names[place];
  const labels = [
    ID_NAME.test(corner) ? corner : "",
    ...points.map((row) => cleanText(row.text(place))),
  ];
  const passed = range(leading).filter((column) => column !== place && names[column] !== "");
  const repeats = lines.rows.length - points.length;
  const notes = [
    ...lines.notes,
    "Each column is one sample (--samples).",
    ...(passed.length > 0
      ? [
          `The grid is ${quote(corner)}, and ${listed(passed.map((at) => quote(names[at])))} is another axis.`,
        ]
      : []),
    ...(repeats > 0
      ? [`Averaged the values where a position repeats (${counted(repeats, "time")}).`]
      : []),
  ];
  return {
    sheet: { ...sheet, head: [], rest: () => [], expectedRows: rows.length },
    header: {
      row: rowOfCells(header.row.line, labels),
      names: labels,
      below: rows,
      notes,
      axisName: corner,
    },
  };
}

/** Each sample has two columns, its grid and its values, and may end before the others. */
export function pairedSamples(
  { marks }: Sheet,
  { names }: Header,
  { rows }: Lines,
  { layout, metMissing }: Wishes,
): ReadySamples[] {
  const reader = new CellReader(marks, layout.missing ?? [], metMissing);
  const pairs = range(Math.ceil((names.findLastIndex(Boolean) + 1) / 2));
  const namings = [1, 0].map((side) => pairs.map((pair) => names[2 * pair + side] ?? ""));
  const ids =
    namings.find((naming) => !naming.includes("") && new Set(naming).size === pairs.length) ??
    pairs.map((pair) => `column ${2 * pair + 2}`);
  return pairs.map((pair) => {
    const [grid, values]: number[][] = [[], []];
    for (const row of rows) {
      const [position, value] = [0, 1].map((side) => reader.read(row, 2 * pair + side));
      if (position === null && value === null) continue;
      if (typeof position !== "number" || typeof value === "string") {
        throw invalidTable(
          `Line ${row.line} has no position and value for ${quote(ids[pair])}. Mend the line.`,
        );
      }
      grid.push(position);
      values.push(value ?? NaN);
    }
    return { ids: [ids[pair]], curve: { grid, values } };
  });
}
