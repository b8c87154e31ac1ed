import type { CompressionCodec, Compressors } from "hyparquet";
import { Binary, damaged } from "../../../bytes/binary";
import { invalidTable } from "../../../errors";
import { crc32 } from "../../crc32";
import { type Library, PARQUET } from "./library";

const BUILT_IN: readonly CompressionCodec[] = ["UNCOMPRESSED", "SNAPPY"];

/** Gzip ends with the checksum and the length of its last member, which is nearly always all. */
function checkGzip(packed: Uint8Array, page: Uint8Array): Uint8Array {
  const [checksum, length] = new Binary(packed, PARQUET).numbers("u32", packed.length - 8, 2);
  if (length <= page.length && crc32(page.subarray(page.length - length)) === checksum) return page;
  throw damaged(PARQUET, "a page fails its checksum");
}

/** None of these writes past the length that the page claims. */
export async function loadCodecs(
  library: Library,
  codecs: ReadonlySet<CompressionCodec>,
): Promise<Compressors> {
  const needed = [...codecs].filter((codec) => !BUILT_IN.includes(codec));
  const SNAPPY = (packed: Uint8Array, length: number): Uint8Array => {
    const page = new Uint8Array(length);
    library.snappyUncompress(packed, page);
    return page;
  };
  if (needed.length === 0) return { SNAPPY };
  const more = await import("hyparquet-compressors");
  const compressors: Compressors = {
    SNAPPY,
    GZIP: (packed, length) => checkGzip(packed, more.decompressGzip(packed, length)),
    ZSTD: (packed, length) => more.decompressZstd(packed, new Uint8Array(length)),
    BROTLI: more.decompressBrotli,
    LZ4: more.decompressLz4,
    LZ4_RAW: more.decompressLz4Raw,
  };
  for (const codec of needed) {
    if (compressors[codec]) continue;
    throw invalidTable(
      `The Parquet file has the compression ${codec ?? "of a later version"}, which cvma does not read. Save it with snappy, gzip or zstd.`,
    );
  }
  return compressors;
}
