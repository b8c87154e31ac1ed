// What a page says of itself. The numbers are those of the fields in parquet.thrift.

import { damaged } from "../../../bytes/binary";
import { PARQUET } from "./library";
import { type Fields, type Reader, readStruct } from "./thrift";

const TYPE = { data: 0, dictionary: 2, second: 3 };
const ENCODINGS = [
  ...["PLAIN", undefined, "PLAIN_DICTIONARY", "RLE", "BIT_PACKED", "DELTA_BINARY_PACKED"],
  ...["DELTA_LENGTH_BYTE_ARRAY", "DELTA_BYTE_ARRAY", "RLE_DICTIONARY", "BYTE_STREAM_SPLIT", "ALP"],
];

export interface PageHeader {
  readonly isDictionary: boolean;
  readonly size: number;
  readonly packedSize: number;
  readonly checksum?: number;
  readonly count: number;
  readonly encoding?: string;
  /** In version 2 the levels come first, and are never packed. These are their bytes. */
  readonly second?: { repetitions: number; definitions: number; isPacked: boolean };
}

export function checkCount(count: unknown, most = 2 ** 31 - 1): number {
  if (typeof count === "number" && count >= 0 && count <= most) return count;
  throw damaged(PARQUET, "a page's counts do not fit its column");
}

export function readPageHeader(reader: Reader): PageHeader {
  const { 1: type, 2: size, 3: packedSize, 4: checksum, ...rest }: Fields = readStruct(reader);
  const place = { [TYPE.data]: 5, [TYPE.dictionary]: 7, [TYPE.second]: 8 }[Number(type)];
  const own = rest[place];
  if (typeof type !== "number" || typeof own !== "object")
    throw damaged(PARQUET, "a page is of no known kind");
  const header = {
    isDictionary: type === TYPE.dictionary,
    size: checkCount(size),
    packedSize: checkCount(packedSize),
    checksum: checksum === undefined ? undefined : Number(checksum) >>> 0,
    count: checkCount(own[1]),
    encoding: ENCODINGS[checkCount(own[type === TYPE.second ? 4 : 2])],
  };
  if (type !== TYPE.second) return header;
  // Its nulls, and its rows.
  for (const count of [own[2], own[3]]) checkCount(count, header.count);
  const definitions = checkCount(own[5], header.size);
  const repetitions = checkCount(own[6], header.size - definitions);
  return { ...header, second: { repetitions, definitions, isPacked: own[7] !== false } };
}
