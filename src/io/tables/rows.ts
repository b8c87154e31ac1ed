// From a sheet's rows to columns and curves, a part at a time.
import { CvmaError, type Warning } from "../../base/errors";
import { unusableValue } from "../../base/numbers";
import { between, range } from "../../base/statistics";
import { counted, quote } from "../../base/wording";
import { MOST_CELLS, MOST_OTHER_CELLS, MOST_ROWS } from "../../data/limits";
import { type CellRow, countFilled } from "./cell-row";
import { type Cell, CellReader } from "./cells";
import { checkLimit, invalidTable } from "./errors";
import { cleanText } from "./header";
import { numberAt } from "./look";
import { parseLoosely } from "./numbers";
import type { Plan } from "./plan";
import { COMMENT } from "./split";
import type { Part } from "./types";

/** Cells in a part. */
const PART = 2 ** 19;
const TOTALS = /^((grand |sub)?totals?|sum|mean|average):?$/i;
/** Each could be a sample's name, unless it follows a row of totals. */
const STATISTICS = /^(std|sd|stdev|min|max|median|count|\d\d%):?$/i;
const AS_TOTALS = "a row of totals";

function where(row: CellRow, number: number): string {
  return `Row ${number} (${row.column ? `the file's column ${row.column}` : `line ${row.line}`})`;
}

function checkLength(row: CellRow, number: number, { names }: Plan): void {
  if (row.isBroken)
    throw invalidTable(
      `Line ${row.line} has a quote that does not close its cell. Mend the quotes.`,
    );
  const needed = names.findLastIndex((name) => name !== "") + 1;
  const isLong =
    row.length > names.length &&
    between(names.length, row.length).some((place) => row.text(place).trim() !== "");
  if (row.length >= needed && !isLong) return;
  const how = isLong
    ? `runs past the last column, ${quote(names[needed - 1])}`
    : `stops before the column ${quote(names[row.length])}`;
  throw invalidTable(
    `${where(row, number)} ${how}: it has ${counted(row.length, "cell")}, and the header has ${names.length}. Mend the row, or remove it.`,
  );
}

/** Why a row is not a sample, if it is not. */
function reasonToSkip(
  row: CellRow,
  { header, names, sheet, id }: Plan,
  followsTotals: boolean,
): string | undefined {
  const label = cleanText(row.text(0));
  const isLabel = Number.isNaN(row.quickNumber(0)) && Number.isNaN(parseLoosely(label));
  if (
    COMMENT.test(label) &&
    isLabel &&
    !label.includes("#N") &&
    (row.length !== names.length || countFilled(row, 3) < 3)
  )
    return "a comment";
  const isSummary = TOTALS.test(label) || (followsTotals && STATISTICS.test(label));
  // A row with an id of its own is a sample, whose first column may well say "average".
  const hasOwnId = (): boolean =>
    id.some((name) => name !== names[0] && row.text(names.indexOf(name)).trim() !== "");
  if (isSummary && !hasOwnId()) return AS_TOTALS;
  const repeats = (place: number): boolean =>
    cleanText(row.text(place)) === cleanText(header.row.text(place));
  if (
    label === cleanText(header.row.text(0)) &&
    row.length === header.row.length &&
    range(row.length).every(repeats)
  )
    return "the header again";
  const isRemark =
    isLabel &&
    label !== "" &&
    countFilled(row, 3) < Math.min(3, names.length) &&
    !Number.isFinite(numberAt(row, 1, sheet.marks));
  // A lone id in a whole row is a sample with nothing measured. A lone word in a short one may be cut off.
  return isRemark &&
    label.includes(" ") &&
    !(id.includes(names[0]) && row.length >= names.length && names.length < 4)
    ? "a remark"
    : undefined;
}

class PartBuilder {
  rows = 0;
  private readonly plan: Plan;
  private readonly ofCurves: CellReader;
  private readonly others: { name: string; place: number; reader?: CellReader; cells: Cell[] }[];
  private readonly curves: Float64Array[];

  constructor(plan: Plan, capacity: number) {
    const { sheet, missing, names, id } = plan;
    this.plan = plan;
    this.ofCurves = new CellReader(sheet.marks, missing);
    this.others = plan.otherPlaces.map((place) => {
      const name = names[place];
      return {
        name,
        place,
        reader: id.includes(name) ? undefined : new CellReader(sheet.marks, missing, name),
        cells: [],
      };
    });
    this.curves = plan.curves.map(({ places }) => new Float64Array(capacity * places.length));
  }

  private readPoints(
    row: CellRow,
    number: number,
    places: readonly number[],
    target: Float64Array,
  ): void {
    const isQuick = this.plan.missing.length === 0;
    for (let point = 0, at = this.rows * places.length; point < places.length; point++, at++) {
      target[at] = isQuick ? row.quickNumber(places[point]) : NaN;
      if (!Number.isNaN(target[at])) continue;
      const cell = this.ofCurves.read(row, places[point]);
      if (typeof cell === "string") {
        const { code, message } = unusableValue(
          cell,
          `${where(row, number)} of the column ${quote(this.plan.names[places[point]])}`,
        );
        const flag = /^[-+\d.,]+$/.test(cell)
          ? "If it is one, check --decimal and --thousands."
          : "If it stands for a missing value, add it to --missing.";
        throw new CvmaError(code, `${message} ${flag}`);
      }
      target[at] = cell ?? NaN;
    }
  }

  add(row: CellRow, number: number): void {
    for (const [index, { places }] of this.plan.curves.entries())
      this.readPoints(row, number, places, this.curves[index]);
    // A slice of a line would keep the whole line in memory, so the text is copied.
    for (const { place, reader, cells } of this.others) {
      const cell = reader ? reader.read(row, place) : cleanText(row.text(place));
      cells.push(typeof cell === "string" && cell.length > 12 ? [...cell].join("") : cell);
    }
    this.rows++;
  }

  finish(): Part {
    const { rows, plan } = this;
    return {
      rows,
      columns: new Map(
        this.others.map(({ name, reader, cells }) => [name, reader ? reader.finish(cells) : cells]),
      ),
      curves: plan.curves.map(({ name, grid }, index) => ({
        name,
        grid,
        values: this.curves[index].subarray(0, rows * grid.length),
      })),
    };
  }
}

/** At least one part, though it may have no rows. Rows that are no samples go into `warnings`. */
export async function* readParts(plan: Plan, warnings: Warning[]): AsyncGenerator<Part> {
  const capacity = Math.ceil(PART / plan.names.length);
  warnings.push(...plan.warnings);
  const skipped = new Set<string>();
  let builder = new PartBuilder(plan, capacity);
  let number = 0;
  function* partsOf(rows: Iterable<CellRow>): Generator<Part> {
    for (const row of rows) {
      const reason =
        countFilled(row, 1) === 0 ? "" : reasonToSkip(row, plan, skipped.has(AS_TOTALS));
      if (reason && !skipped.has(reason) && reason !== "a comment") {
        warnings.push({
          code: "skipped-line",
          message: `Skipped line ${row.line} as ${reason}, and any later ones like it.`,
        });
        skipped.add(reason);
      }
      if (reason !== undefined) continue;
      checkLength(row, ++number, plan);
      if (builder.rows === capacity) {
        yield builder.finish();
        builder = new PartBuilder(plan, capacity);
      }
      builder.add(row, number);
    }
  }
  yield* partsOf(plan.header.below);
  for await (const batch of plan.sheet.rest()) yield* partsOf(batch);
  yield builder.finish();
}

function checkSize(rows: number, { names, otherPlaces }: Plan): void {
  const remedy = "Fit on a sample of it. `cvma predict` takes a file of any length.";
  checkLimit(rows, MOST_ROWS, "The table has", "row", remedy);
  checkLimit(rows * names.length, MOST_CELLS, "The table has", "cell", remedy);
  checkLimit(
    rows * otherPlaces.length,
    MOST_OTHER_CELLS,
    "Outside its curves, the table has",
    "cell",
    remedy,
  );
}

export async function readWhole(plan: Plan, warnings: Warning[]): Promise<Part> {
  // The estimate is rough, so only a file well past a limit is refused by it.
  checkSize((plan.sheet.expectedRows ?? 0) / 1.5, plan);
  const parts: Part[] = [];
  let rows = 0;
  for await (const part of readParts(plan, warnings)) {
    rows += part.rows;
    checkSize(rows, plan);
    parts.push(part);
  }
  const curves = plan.curves.map(({ name, grid }, index) => {
    const values = new Float64Array(rows * grid.length);
    let at = 0;
    for (const part of parts) {
      values.set(part.curves[index].values as Float64Array, at);
      at += part.rows * grid.length;
    }
    return { name, grid, values };
  });
  const joined = (name: string): Cell[] =>
    parts.flatMap(({ columns }) => Array.from(columns.get(name) ?? []));
  return {
    rows,
    columns: new Map([...parts[0].columns.keys()].map((name) => [name, joined(name)])),
    curves,
  };
}
