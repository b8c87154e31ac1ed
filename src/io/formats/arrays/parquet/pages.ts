// The pages of one column in one group of rows: checked, unpacked, and decoded by hyparquet.

import type { ColumnMetaData, Compressors, DecodedArray, SchemaTree } from "hyparquet";
import { LARGEST_WORKBOOK, MOST_WORKBOOK_CELLS } from "../../../../dataset/limits";
import { Binary, damaged } from "../../../bytes/binary";
import { concatenated } from "../../../bytes/pieces";
import { checkLimit } from "../../../errors";
import { crc32 } from "../../crc32";
import { LARGEST_ARRAYS } from "../budget";
import { checkDataPage } from "./check-page";
import { checkThrift } from "./check-thrift";
import { type Library, PARQUET, type PageHeader, readerOf } from "./library";

const SMALLER_PAGES = "Save it with smaller pages.";

/** A column that is not nested has its nulls among its values, and no levels. */
export interface Page {
  readonly values: ArrayLike<unknown>;
  readonly definitionLevels?: ArrayLike<number>;
  readonly repetitionLevels?: ArrayLike<number>;
}

function checkCount(count: number | undefined, most: number): number {
  if (count === undefined || !Number.isInteger(count) || count < 0 || count > most) {
    throw damaged(PARQUET, "a page's counts do not fit its column");
  }
  return count;
}

export class PageReader {
  private readonly library: Library;
  private readonly file: Uint8Array;
  private readonly compressors: Compressors;
  private unpacked = 0;

  constructor(library: Library, file: Uint8Array, compressors: Compressors) {
    this.library = library;
    this.file = file;
    this.compressors = compressors;
  }

  /** A copy, since hyparquet reads on past the end of a view. */
  private unpack(packed: Uint8Array, header: PageHeader, { codec }: ColumnMetaData): Uint8Array {
    if (header.crc !== undefined && crc32(packed) !== header.crc >>> 0) {
      throw damaged(PARQUET, "a page fails its checksum");
    }
    const size = checkCount(header.uncompressed_page_size, Infinity);
    checkLimit(size, LARGEST_WORKBOOK, "A page has", "byte", SMALLER_PAGES);
    this.unpacked += Math.max(size, packed.length);
    checkLimit(this.unpacked, LARGEST_ARRAYS, "Unpacked, the file has", "byte", "Split it.");

    // In version 2 the levels come first, and are never packed.
    const second = header.type === "DATA_PAGE_V2" ? header.data_page_header_v2 : undefined;
    const levels = second
      ? checkCount(second.repetition_levels_byte_length, size) +
        checkCount(second.definition_levels_byte_length, size)
      : 0;
    if (codec === "UNCOMPRESSED" || second?.is_compressed === false || levels === size) {
      return new Uint8Array(packed.subarray(0, size));
    }
    const rest = packed.subarray(levels);
    const values = this.library.decompressPage(rest, size - levels, codec, this.compressors);
    return levels === 0 ? values : concatenated([packed.subarray(0, levels), values]);
  }

  *read(chunk: ColumnMetaData, path: SchemaTree[]): Generator<Page> {
    const { library, file } = this;
    const { element } = path[path.length - 1];
    if (chunk.type !== element.type) throw damaged(PARQUET, "a column has two types");
    const decoder = {
      pathInSchema: chunk.path_in_schema,
      type: chunk.type,
      element,
      schemaPath: path,
      codec: "UNCOMPRESSED" as const,
      parsers: {
        ...library.DEFAULT_PARSERS,
        jsonFromBytes: library.DEFAULT_PARSERS.stringFromBytes,
      },
    };
    const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
    const bytes = new Binary(file, PARQUET).bytes(start, Number(chunk.total_compressed_size));
    const reader = readerOf(bytes);
    let dictionary: DecodedArray | undefined;
    for (let left = Number(chunk.num_values); left > 0; ) {
      checkThrift(library, bytes, reader.offset);
      const given = library.parquetHeader(reader);
      const packed = new Binary(bytes, PARQUET).bytes(reader.offset, given.compressed_page_size);
      reader.offset += packed.length;
      const page = this.unpack(packed, given, chunk);
      const header = { ...given, compressed_page_size: page.length };
      const decode = (): ReturnType<Library["readPage"]> =>
        library.readPage(readerOf(page), header, decoder, dictionary, 0);

      if (header.type === "DICTIONARY_PAGE") {
        const count = checkCount(header.dictionary_page_header?.num_values, page.length);
        checkLimit(count, MOST_WORKBOOK_CELLS, "A page has", "value", SMALLER_PAGES);
        dictionary = library.convert(decode().data ?? [], decoder);
        continue;
      }
      const counts =
        header.type === "DATA_PAGE" ? header.data_page_header : header.data_page_header_v2;
      const count = checkCount(counts?.num_values, left);
      checkLimit(count, MOST_WORKBOOK_CELLS, "A page has", "value", SMALLER_PAGES);
      if (count === 0) continue;
      // Without it, hyparquet would give the places in the dictionary as the values.
      if (counts?.encoding?.endsWith("_DICTIONARY") && !dictionary) {
        throw damaged(PARQUET, "a column's dictionary is missing");
      }
      checkDataPage(library, page, header, path);
      const { data = [], definitionLevels, repetitionLevels } = decode();
      left -= count;
      yield { values: data, definitionLevels, repetitionLevels };
    }
  }
}
