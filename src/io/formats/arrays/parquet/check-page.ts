// hyparquet repeats a value as often as a page says, so that one wrong byte can take all the
// memory there is. The counts in an unpacked page are checked here before it sees them.

import type { SchemaTree } from "hyparquet";
import { LARGEST_WORKBOOK } from "../../../../dataset/limits";
import { damaged } from "../../../bytes/binary";
import { checkLimit, invalidTable } from "../../../errors";
import { type Library, PARQUET, type PageHeader, type Reader, readerOf } from "./library";

/** Writers pad the last run of packed bits, DuckDB to 256 values. */
const PADDING = 1024;

/** Walks runs of repeated or bit-packed values, as hyparquet will. */
function checkRuns(library: Library, { view, offset }: Reader, width: number, count: number): void {
  const reader = { view, offset };
  for (let seen = 0; seen < count && reader.offset < view.byteLength; ) {
    const tag = library.readVarInt(reader) >>> 0;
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
  library: Library,
  reader: Reader,
  { highest, count, length }: { highest: number; count: number; length?: number },
): void {
  if (highest === 0) return;
  const bytes = length ?? reader.view.getUint32(reader.offset, true);
  if (length === undefined) reader.offset += 4;
  checkRuns(library, reader, 32 - Math.clz32(highest), count);
  reader.offset += bytes;
}

/** Gives the number of values. */
function checkDeltas(library: Library, { view, offset }: Reader, most: number): number {
  const reader = { view, offset };
  const [block, miniblocks, count] = [0, 1, 2].map(() => library.readVarInt(reader));
  const isSound = miniblocks > 0 && block > 0 && block % (8 * miniblocks) === 0;
  if (isSound && count >= 0 && count <= most) return count;
  throw damaged(PARQUET, "a page of differences cannot be read");
}

/** Each text repeats a part of the one before, so a small page can hold a great deal. */
function checkPrefixes(library: Library, reader: Reader, most: number): void {
  const prefixes = new Int32Array(checkDeltas(library, reader, most));
  library.deltaBinaryUnpack(reader, prefixes.length, prefixes);
  const total = prefixes.reduce((sum, length) => sum + Math.abs(length), 0);
  checkLimit(total, LARGEST_WORKBOOK, "A page has", "byte", "Save it with smaller pages.");
  checkDeltas(library, reader, most);
}

export function checkDataPage(
  library: Library,
  page: Uint8Array,
  header: PageHeader,
  path: SchemaTree[],
): void {
  const second = header.type === "DATA_PAGE_V2" ? header.data_page_header_v2 : undefined;
  const { num_values: count = 0, encoding } = second ?? header.data_page_header ?? {};
  if (second && !(second.num_nulls >= 0 && second.num_nulls <= count)) {
    throw damaged(PARQUET, "a page has more nulls than values");
  }
  const reader = readerOf(page);
  skipLevels(library, reader, {
    highest: library.getMaxRepetitionLevel(path),
    count,
    length: second?.repetition_levels_byte_length,
  });
  if (second) reader.offset = second.repetition_levels_byte_length;
  skipLevels(library, reader, {
    highest: library.getMaxDefinitionLevel(path),
    count,
    length: second?.definition_levels_byte_length,
  });
  // A page of nulls has no values.
  if (reader.offset >= page.length) return;

  const isBoolean = path.at(-1)?.element.type === "BOOLEAN";
  if (encoding === "PLAIN" || encoding === "BYTE_STREAM_SPLIT") return;
  if (encoding === "RLE" && isBoolean) {
    skipLevels(library, reader, { highest: 1, count });
  } else if (encoding?.endsWith("_DICTIONARY") && !isBoolean) {
    const width = page[reader.offset++];
    checkRuns(library, reader, width, count);
  } else if (encoding === "DELTA_BYTE_ARRAY") {
    checkPrefixes(library, reader, count);
  } else if (encoding?.startsWith("DELTA_")) {
    checkDeltas(library, reader, count);
  } else {
    throw invalidTable(
      `The Parquet file has the encoding ${encoding ?? "of a later version"}, which cvma does not read. Save it again with the default one.`,
    );
  }
}
