// hyparquet repeats a value as often as a page says, so that one wrong byte can take all the
// memory there is. The counts in an unpacked page are checked here before it sees them.

import { LARGEST_WORKBOOK } from "../../../../dataset/limits";
import { damaged } from "../../../bytes/binary";
import { checkLimit, invalidTable } from "../../../errors";
import type { Leaf } from "./columns";
import { PARQUET } from "./library";
import type { PageHeader } from "./page-header";
import { type Reader, readerOf, readSigned, readVarInt } from "./thrift";

/** Writers pad the last run of packed bits, DuckDB to 256 values. */
const PADDING = 1024;

/** Walks runs of repeated or bit-packed values, as hyparquet will. */
function checkRuns({ view, offset }: Reader, width: number, count: number): void {
  const reader = { view, offset };
  for (let seen = 0; seen < count && reader.offset < view.byteLength; ) {
    const tag = readVarInt(reader) >>> 0;
    const isPacked = (tag & 1) === 1;
    const length = (tag >>> 1) * (isPacked ? 8 : 1);
    if (length > count + PADDING || width > 32) {
      throw damaged(PARQUET, "a page has more values than it says");
    }
    reader.offset += isPacked ? Math.max(1, (length * width) / 8) : Math.ceil(width / 8);
    seen += length;
  }
}

/** In a page of version 1, the `length` comes first. */
function skipLevels(
  reader: Reader,
  { highest, count, length }: { highest: number; count: number; length?: number },
): void {
  if (highest === 0) return;
  const bytes = length ?? reader.view.getUint32(reader.offset, true);
  if (length === undefined) reader.offset += 4;
  checkRuns(reader, 32 - Math.clz32(highest), count);
  reader.offset += bytes;
}

function readDeltaHeader(
  reader: Reader,
  most: number,
): { miniblocks: number; each: number; count: number } {
  const [block, miniblocks, count] = [0, 1, 2].map(() => readVarInt(reader));
  const isSound =
    miniblocks > 0 &&
    miniblocks < 2 ** 16 &&
    block > 0 &&
    block < 2 ** 31 &&
    block % (8 * miniblocks) === 0;
  if (isSound && count <= most) return { miniblocks, each: block / miniblocks, count };
  throw damaged(PARQUET, "a page of differences cannot be read");
}

/** The sum of the lengths that a run of differences stands for. */
function sumOfLengths(reader: Reader, most: number): number {
  const { view } = reader;
  const { miniblocks, each, count } = readDeltaHeader(reader, most);
  let length = readSigned(reader);
  let sum = Math.abs(length);
  for (let left = count - 1; left > 0; ) {
    const least = readSigned(reader);
    const widths = reader.offset;
    reader.offset += miniblocks;
    for (let miniblock = 0; miniblock < miniblocks && left > 0; miniblock++) {
      const width = view.getUint8(widths + miniblock);
      for (let k = 0; k < each && left > 0; k++, left--) {
        length += least;
        for (let bit = 0, at = k * width; bit < width; bit++, at++)
          length +=
            ((view.getUint8(reader.offset + Math.floor(at / 8)) >> (at % 8)) & 1) * 2 ** bit;
        sum += Math.abs(length);
      }
      reader.offset += (each * width) / 8;
    }
  }
  return sum;
}

/** Each text repeats a part of the one before, so a small page can hold a great deal. */
function checkPrefixes(reader: Reader, most: number): void {
  const total = sumOfLengths(reader, most) + sumOfLengths(reader, most);
  checkLimit(total, LARGEST_WORKBOOK, "A page has", "byte", "Save it with smaller pages.");
}

/** `levels` are those of the page, which in version 1 are the start of its `values`. */
export function checkDataPage(
  levels: Uint8Array,
  values: Uint8Array,
  { count, encoding, second }: PageHeader,
  { path }: Leaf,
): void {
  const repetitions = path.slice(1).map(({ element }) => element.repetition_type);
  const ofLevels = readerOf(levels);
  skipLevels(ofLevels, {
    highest: repetitions.filter((type) => type === "REPEATED").length,
    count,
    length: second?.repetitions,
  });
  if (second) ofLevels.offset = second.repetitions;
  skipLevels(ofLevels, {
    highest: repetitions.filter((type) => type !== "REQUIRED").length,
    count,
    length: second?.definitions,
  });
  const reader = second ? readerOf(values) : ofLevels;
  // A page of nulls has no values.
  if (reader.offset >= values.length) return;

  const isBoolean = path.at(-1)?.element.type === "BOOLEAN";
  if (encoding === "PLAIN" || encoding === "BYTE_STREAM_SPLIT") return;
  if (encoding === "RLE" && isBoolean) {
    skipLevels(reader, { highest: 1, count });
  } else if (encoding?.endsWith("_DICTIONARY") && !isBoolean) {
    const width = values[reader.offset++];
    checkRuns(reader, width, count);
  } else if (encoding === "DELTA_BYTE_ARRAY") {
    checkPrefixes(reader, count);
  } else if (encoding?.startsWith("DELTA_")) {
    readDeltaHeader(reader, count);
  } else {
    throw invalidTable(
      `The Parquet file has the encoding ${encoding ?? "of a later version"}, which cvma does not read. Save it again with the default one.`,
    );
  }
}
