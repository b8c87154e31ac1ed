export const PARQUET = "Parquet";

/** It is imported only in here, since a bundler would hoist a static import. */
export async function loadLibrary() {
  const { parquetMetadata, parquetRead, parquetSchema, snappyUncompress } = await import(
    "hyparquet"
  );
  return { parquetMetadata, parquetRead, parquetSchema, snappyUncompress };
}

export type Library = Awaited<ReturnType<typeof loadLibrary>>;
