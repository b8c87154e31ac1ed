// The footer and the page headers are in Thrift's compact protocol. hyparquet makes room for a
// list before it reads one, so each is first walked here, which takes no room.

import { damaged } from "../../../bytes/binary";
import { checkDepth } from "../budget";
import { type Library, PARQUET, type Reader, readerOf } from "./library";

const TYPE = { stop: 0, false: 2, byte: 3, i64: 6, double: 7, binary: 8, list: 9, struct: 12 };
const LONG_LIST = 15;

function readLength(library: Library, reader: Reader): number {
  const length = library.readVarInt(reader);
  if (length >= 0 && reader.offset + length <= reader.view.byteLength) return length;
  throw damaged(PARQUET, "a header is longer than the file");
}

function skipList(library: Library, reader: Reader, depth: number): void {
  const tag = reader.view.getUint8(reader.offset++);
  const length = tag >> 4 === LONG_LIST ? readLength(library, reader) : tag >> 4;
  // A field's tag holds its true or false, but in a list each takes a byte.
  const type = Math.max(tag & 15, TYPE.byte);
  for (let item = 0; item < length; item++) skip(library, reader, type, depth + 1);
}

function skipStruct(library: Library, reader: Reader, depth: number): void {
  for (;;) {
    const tag = reader.view.getUint8(reader.offset++);
    if ((tag & 15) === TYPE.stop) return;
    // The field's number follows, unless the tag holds it.
    if (tag >> 4 === 0) library.readVarInt(reader);
    skip(library, reader, tag & 15, depth + 1);
  }
}

function skip(library: Library, reader: Reader, type: number, depth: number): void {
  checkDepth(depth);
  if (type <= TYPE.false) return;
  if (type === TYPE.byte) reader.offset += 1;
  else if (type <= TYPE.i64) skipInteger(library, reader);
  else if (type === TYPE.double) reader.offset += 8;
  else if (type === TYPE.binary) skipBinary(library, reader);
  else if (type === TYPE.list) skipList(library, reader, depth);
  else if (type === TYPE.struct) skipStruct(library, reader, depth);
  else throw damaged(PARQUET, "a header cannot be read");
}

function skipInteger(library: Library, reader: Reader): void {
  const start = reader.offset;
  library.readVarInt(reader);
  if (reader.offset - start > 10) throw damaged(PARQUET, "a header has an endless number");
}

function skipBinary(library: Library, reader: Reader): void {
  const length = readLength(library, reader);
  reader.offset += length;
}

export function checkThrift(library: Library, bytes: Uint8Array, at: number): void {
  skipStruct(library, readerOf(bytes, at), 0);
}
