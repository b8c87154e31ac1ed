// hyparquet trusts every count in a file, and tests no checksum. So the pages of a column in one
// group of rows are unpacked and checked here, before it decodes them.

import type { ColumnMetaData, Compressors } from "hyparquet";
import { LARGEST_WORKBOOK, MOST_WORKBOOK_CELLS } from "../../../../dataset/limits";
import { Binary, damaged } from "../../../bytes/binary";
import { checkLimit } from "../../../errors";
import { crc32 } from "../../crc32";
import { LARGEST_ARRAYS } from "../budget";
import { checkDataPage } from "./check-page";
import type { Leaf } from "./columns";
import { PARQUET } from "./library";
import { checkCount, type PageHeader, readPageHeader } from "./page-header";
import { readerOf } from "./thrift";

const SMALLER_PAGES = "Save it with smaller pages.";

export interface CheckedChunk {
  /** Up to the end of the last page that was checked. */
  readonly bytes: Uint8Array;
  /** What was packed in them, in order. */
  readonly unpacked: Uint8Array[];
}

export class ChunkChecker {
  private readonly file: Binary;
  private readonly compressors: Compressors;
  private total = 0;

  constructor(file: Uint8Array, compressors: Compressors) {
    this.file = new Binary(file, PARQUET);
    this.compressors = compressors;
  }

  private checkSize({ size, packedSize, count }: PageHeader): void {
    checkLimit(size, LARGEST_WORKBOOK, "A page has", "byte", SMALLER_PAGES);
    checkLimit(count, MOST_WORKBOOK_CELLS, "A page has", "value", SMALLER_PAGES);
    this.total += Math.max(size, packedSize);
    checkLimit(this.total, LARGEST_ARRAYS, "Unpacked, the file has", "byte", "Split it.");
  }

  check(chunk: ColumnMetaData, leaf: Leaf): CheckedChunk {
    if (chunk.type !== leaf.path.at(-1)?.element.type)
      throw damaged(PARQUET, "a column has two types");
    const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
    const bytes = this.file.bytes(start, Number(chunk.total_compressed_size));
    const reader = readerOf(bytes);
    const unpacked: Uint8Array[] = [];
    let hasDictionary = false;
    for (let left = Number(chunk.num_values); left > 0; ) {
      const header = readPageHeader(reader);
      const { size, count, second } = header;
      const stored = new Binary(bytes, PARQUET).bytes(reader.offset, header.packedSize);
      reader.offset += stored.length;
      if (header.checksum !== undefined && crc32(stored) !== header.checksum)
        throw damaged(PARQUET, "a page fails its checksum");
      this.checkSize(header);

      const levels = second ? second.repetitions + second.definitions : 0;
      const isPacked = !second || (second.isPacked && levels < size);
      const unpack = isPacked ? this.compressors[chunk.codec] : undefined;
      const values = unpack?.(stored.subarray(levels), size - levels) ?? stored.subarray(levels);
      if (unpack) unpacked.push(values);

      if (header.isDictionary) {
        checkCount(count, values.length);
        hasDictionary = true;
        continue;
      }
      left -= checkCount(count, left);
      // Without it, hyparquet would give the places in the dictionary as the values.
      if (count > 0 && header.encoding?.endsWith("_DICTIONARY") && !hasDictionary)
        throw damaged(PARQUET, "a column's dictionary is missing");
      checkDataPage(second ? stored : values, values, header, leaf);
    }
    return { bytes: bytes.subarray(0, reader.offset), unpacked };
  }
}
