// The parts of hyparquet that are used. Its own `parquetRead` trusts every count in a file, so
// pages are handed to it one by one, once checked. That reaches below its index, and so its
// version is pinned. It is imported only in here, since a bundler would hoist a static import.

export const PARQUET = "Parquet";

export async function loadLibrary() {
  const [column, convert, datapage, delta, metadata, schema, thrift] = await Promise.all([
    import("hyparquet/src/column.js"),
    import("hyparquet/src/convert.js"),
    import("hyparquet/src/datapage.js"),
    import("hyparquet/src/delta.js"),
    import("hyparquet/src/metadata.js"),
    import("hyparquet/src/schema.js"),
    import("hyparquet/src/thrift.js"),
  ]);
  return { ...column, ...convert, ...datapage, ...delta, ...metadata, ...schema, ...thrift };
}

export type Library = Awaited<ReturnType<typeof loadLibrary>>;
export type PageHeader = ReturnType<Library["parquetHeader"]>;

/** A place in some bytes, as hyparquet's decoders take it. */
export interface Reader {
  readonly view: DataView;
  offset: number;
}

export function readerOf(bytes: Uint8Array, offset = 0): Reader {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset };
}
