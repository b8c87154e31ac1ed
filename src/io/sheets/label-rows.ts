// In a file with a sample in each column: the rows above the grid. One names the samples, one may
// give units, and the others are what is known of each sample.

import type { Warning } from "../../core/errors";
import { option, say } from "../../core/remedies";
import { ID_NAME } from "../../dataset/data";
import { type CellRow, rowOfCells } from "../cells/cell-row";
import { parseLoosely } from "../cells/numbers";
import type { Sheet } from "../cells/sheet";
import { COMMENT, cleanText } from "../cells/text";
import { type Axes, samplePlaces } from "./axes";
import { AXIS_NAME, mayNameAxis, namesAxis } from "./axis-names";
import type { Body } from "./body";
import { filledForward, type Header, headerNotes, namesOf, usedLength } from "./header";
import { namesQuantity, spellsUnit } from "./header-units";
import { parsePositions } from "./positions";

/** For a row as the one that names the samples. Of equals, the upper wins. */
const POINTS = {
  idLabel: 4,
  distinct: 2,
  words: 1,
  cornerLabel: 1.5,
  filled: 1,
  units: -6,
  variable: -8,
  blank: -20,
};

interface LabelRow {
  readonly row: CellRow;
  readonly names: readonly string[];
  /** Its cell over the grid. */
  readonly label: string;
  /** One for each sample. */
  readonly cells: readonly string[];
}

function isNumber(text: string): boolean {
  return Number.isFinite(parseLoosely(text));
}

function isCorner(label: string): boolean {
  return label === "" || AXIS_NAME.test(label) || namesAxis(label);
}

function mayBeCorner(label: string): boolean {
  return label === "" || mayNameAxis(label);
}

function holdsUnits({ label, cells }: LabelRow): boolean {
  const texts = cells.filter(Boolean);
  const isOneText = texts.length > 1 && new Set(texts).size === 1 && !isNumber(texts[0]);
  if (isOneText && isCorner(label)) return true;
  const isLabelled = mayBeCorner(label) || /^units?$/i.test(label) || spellsUnit(label);
  const isUnit = (cell: string): boolean => spellsUnit(cell) || namesQuantity(cell);
  return isLabelled && texts.length > 0 && texts.every(isUnit);
}

/** Such as `fat` or `site`: it has fractions, or a label of its own under the table's corner. */
function holdsVariable(row: LabelRow, block: readonly LabelRow[]): boolean {
  if (isCorner(row.label) || ID_NAME.test(row.label)) return false;
  const hasFractions = row.cells.some((cell) => parseLoosely(cell) % 1 > 0);
  const above = block.slice(0, block.indexOf(row));
  return hasFractions || above.some(({ label }) => mayBeCorner(label));
}

function pointsAsIds(row: LabelRow, block: readonly LabelRow[]): number {
  const texts = row.cells.filter(Boolean);
  if (texts.length === 0) return POINTS.blank;
  return (
    POINTS.idLabel * Number(ID_NAME.test(row.label)) +
    POINTS.distinct * Number(new Set(texts).size === texts.length) +
    POINTS.words * Number(!texts.some(isNumber)) +
    POINTS.cornerLabel * Number(isCorner(row.label)) +
    POINTS.filled * Number(texts.length === row.cells.length) +
    POINTS.units * Number(holdsUnits(row)) +
    POINTS.variable * Number(holdsVariable(row, block))
  );
}

/** Over a level that repeats, such as the replicate's number, a name is written once for its run. */
function withRunsFilled(block: readonly LabelRow[]): LabelRow[] {
  return block.map((one, k) => {
    const lower = block[k + 1]?.cells ?? [];
    const cells = filledForward(one.cells);
    const pairs = new Set(cells.map((cell, at) => `${cell}\0${lower[at]}`));
    const isUpperLevel =
      one.cells.includes("") &&
      one.cells[0] !== "" &&
      new Set(lower).size < lower.length &&
      !lower.includes("") &&
      pairs.size === cells.length;
    if (!isUpperLevel) return one;
    const names = filledForward(one.names);
    return { ...one, row: rowOfCells(one.row.line, names), names, cells };
  });
}

/** The rows from the header down to the grid, and those above it that also have a cell for each sample. */
function blockAbout(sheet: Sheet, body: Body, header: Header, axes: Axes, end: number): LabelRow[] {
  const { head } = sheet;
  const width = header.names.findLastIndex(Boolean) + 1;
  const places = samplePlaces(header, axes).filter(
    (place) => place < Math.max(width, usedLength(head[end])),
  );
  function labelRow(row: CellRow): LabelRow {
    const names = namesOf(row, body);
    const cellAt = (place: number): string =>
      names[place] || (axes.arePaired ? names[place - 1] : "") || "";
    return { row, names, label: names[axes.place] ?? "", cells: places.map(cellAt) };
  }
  const index = head.indexOf(header.row);
  const block = head.slice(index, end).map(labelRow);
  function belongs({ row, label, cells }: LabelRow): boolean {
    const isNew = label === "" || block.every((lower) => lower.label !== label);
    const fits = row.length >= width && usedLength(row) <= (places.at(-1) ?? 0) + 1;
    // Over one sample, a preamble's settings are as wide as the labels.
    const spans =
      cells.length > 1
        ? cells.findLastIndex(Boolean) >= cells.length / 2
        : block.length === 1 && holdsUnits(block[0]) && mayNameAxis(label) && !isNumber(cells[0]);
    return fits && spans && isNew && !isNumber(label) && !COMMENT.test(row.text(0));
  }
  for (let at = index - 1; at >= 0 && belongs(labelRow(head[at])); at--) {
    block.unshift(labelRow(head[at]));
  }
  return axes.arePaired ? block : withRunsFilled(block);
}

function firstPoint({ head }: Sheet, { below }: Header, { place, labels }: Axes): number {
  const positions = parsePositions(below.map((row) => cleanText(row.text(place))));
  return head.indexOf(below[positions.findIndex((position) => position?.name === labels.name)]);
}

function unread({ row }: LabelRow): Warning {
  const message = say`Skipped line ${row.line}, above the pairs of columns. Give its values in a table to ${option("join")}.`;
  return { code: "skipped-line", ...message };
}

/** The same header whichever of the label rows was weighed as one. */
export function withLabelRows(sheet: Sheet, body: Body, header: Header, axes: Axes): Header {
  const { head } = sheet;
  const end = firstPoint(sheet, header, axes);
  const isShifted = header.names.length > header.row.length;
  if (header.isMadeUp || isShifted || end < 0) return header;
  const block = blockAbout(sheet, body, header, axes, end);
  if (block.length === 1) return header;

  const isRemark = ({ row }: LabelRow): boolean =>
    row !== header.row && COMMENT.test(row.text(0)) && row.length !== head[end].length;
  const rows = block.filter((one) => !isRemark(one));
  const [ids] = rows.toSorted((a, b) => pointsAsIds(b, rows) - pointsAsIds(a, rows));
  const others = rows.filter((one) => one !== ids);
  const units = others.find(holdsUnits);
  const isBlank = ({ label, cells }: LabelRow): boolean =>
    mayBeCorner(label) && !cells.some(Boolean);
  const known = others.filter((one) => one !== units && !isBlank(one));

  // The axes may be named in another row than the samples.
  const ofAxes = axes.arePaired ? [] : [axes.place, ...axes.passed];
  const axisName = (place: number): string | undefined =>
    [ids, ...others].map(({ names }) => names[place] ?? "").find(namesAxis);
  const names = header.names.map((name, place) => {
    const own = ids.names[place] ?? "";
    return ofAxes.includes(place) && !ID_NAME.test(own) ? (axisName(place) ?? (own || name)) : own;
  });
  return {
    row: ids.row,
    names,
    below: [...(axes.arePaired ? [] : known.map(({ row }) => row)), ...head.slice(end)],
    units: units?.names,
    axisName: axisName(axes.place),
    notes: [
      ...headerNotes(ids.row, end - block.length),
      ...(units ? [`Skipped line ${units.row.line}, which has units and no numbers.`] : []),
    ],
    warnings: axes.arePaired ? known.map(unread) : [],
  };
}
