// PerkinElmer's .sp and the images of its microscopes, .fsm. Both are runs of numbered blocks.

import { Binary, damaged } from "../../bytes/binary";
import { PERKIN_ELMER as FORMAT } from "./names";
import { evenGrid, nameInPath, type Scan, unread } from "./scans";
import { clockOf, isoTime, zoneOf } from "./times";
import { gridUnitOf, valueUnitOf } from "./units";

const SIGNATURE = "PEPE";
const FIRST_BLOCK = 44;
const BLOCK = { id: 0, length: 2, body: 6 };
const ID = {
  dataSet: 120,
  imageHeader: 5100,
  pixel: 5105,
  ends: 35698,
  points: 35701,
  gridUnit: 35703,
  valueUnit: 35704,
  values: 35708,
  path: 35709,
  history: 35711,
  name: 35713,
};
/** In a data set, each body starts with a tag that gives its type. */
const TAG = 2;
const TEXT = { length: TAG, letters: TAG + 2 };
const ARRAY = { length: TAG, items: TAG + 4 };
/** Counted from the end of the image's name. */
const IMAGE = { ends: 24, width: 80, height: 84, points: 88 };

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const HISTORY_TIME =
  /\b([a-z]{3}) {1,2}(\d\d?) (\d\d:\d\d:\d\d) (\d{4})(?: [a-z. ]{1,40}(\(GMT[\d:+-]{2,6}\)))?/gi;

interface Block {
  readonly id: number;
  readonly body: Binary;
}

function* blocksOf(run: Binary, start: number): Generator<Block> {
  for (let at = start; at < run.length; ) {
    const body = run.bytes(at + BLOCK.body, run.number("i32", at + BLOCK.length));
    yield { id: run.number("u16", at + BLOCK.id), body: new Binary(body, FORMAT) };
    at += BLOCK.body + body.length;
  }
}

/** Each step of the history holds the one before it, so the scan's own time is the last. */
function timeOf(history?: Binary): string | undefined {
  const text = new TextDecoder("latin1").decode(history?.bytes(0, history.length));
  const [, month, day, clock, year, zone = ""] = [...text.matchAll(HISTORY_TIME)].at(-1) ?? [];
  if (!month) return undefined;
  const monthNumber = MONTHS.indexOf(month.toLowerCase()) + 1;
  return isoTime([Number(year), monthNumber, Number(day)], clockOf(clock), zoneOf(zone));
}

function readDataSet(dataSet: Binary): Scan {
  const bodies = new Map<number, Binary>();
  for (const { id, body } of blocksOf(dataSet, 0)) {
    if (body.length > 0) bodies.set(id, body);
  }
  function required(id: number, what: string): Binary {
    const body = bodies.get(id);
    if (!body) throw damaged(FORMAT, `it lacks ${what}`);
    return body;
  }
  function text(id: number): string | undefined {
    const body = bodies.get(id);
    return body?.text(TEXT.letters, body.number("u16", TEXT.length));
  }

  const points = required(ID.points, "its number of points").number("i32", TAG);
  const array = required(ID.values, "its values");
  if (array.number("u32", ARRAY.length) !== 8 * points) {
    throw damaged(FORMAT, `its values are not the ${points} that it states`);
  }
  return {
    values: array.numbers("f64", ARRAY.items, points),
    grid: evenGrid(FORMAT, required(ID.ends, "its grid").numbers("f64", TAG, 2), points),
    gridUnit: gridUnitOf(text(ID.gridUnit)),
    valueUnit: valueUnitOf(text(ID.valueUnit)),
    title: text(ID.name) || nameInPath(text(ID.path)),
    time: timeOf(bodies.get(ID.history)),
  };
}

function readImage(file: Binary, header: Binary): Scan[] {
  const fields = 2 + header.number("u16", 0);
  const points = header.number("i32", fields + IMAGE.points);
  const pixels =
    header.number("i32", fields + IMAGE.width) * header.number("i32", fields + IMAGE.height);
  const grid = evenGrid(FORMAT, header.numbers("f64", fields + IMAGE.ends, 2), points);
  const scans: Scan[] = [];
  for (const { id, body } of blocksOf(file, FIRST_BLOCK)) {
    if (id !== ID.pixel) continue;
    if (body.length !== 4 * points) throw damaged(FORMAT, "its pixels differ in length");
    scans.push({ grid, values: body.numbers("f32", 0, points), gridUnit: "cm-1" });
  }
  if (scans.length < pixels)
    throw damaged(FORMAT, `it has ${scans.length} of its ${pixels} pixels`);
  return scans;
}

export function readPerkinElmer(content: Uint8Array): Scan[] {
  const file = new Binary(content, FORMAT);
  if (file.text(0, SIGNATURE.length) !== SIGNATURE) {
    const remedy = "Open it in Spectrum or WinLab, and save it as .sp, ASCII or JCAMP-DX.";
    throw unread(FORMAT, "is of the old binary kind", remedy);
  }
  const id = file.number("u16", FIRST_BLOCK + BLOCK.id);
  if (id !== ID.dataSet && id !== ID.imageHeader) {
    const remedy = "Export its spectra as .sp or JCAMP-DX.";
    throw unread(FORMAT, "holds something other than a spectrum or an .fsm image", remedy);
  }
  const [{ body }] = blocksOf(file, FIRST_BLOCK);
  return id === ID.dataSet ? [readDataSet(body)] : readImage(file, body);
}
