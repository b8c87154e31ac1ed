// The footer and the page headers are in Thrift's compact protocol. hyparquet makes room for a
// list before it reads one, and shows no page's header, so each is first walked here.

import { damaged } from "../../../bytes/binary";
import { checkDepth } from "../budget";
import { PARQUET } from "./library";

const TYPE = {
  stop: 0,
  true: 1,
  false: 2,
  byte: 3,
  i64: 6,
  double: 7,
  binary: 8,
  list: 9,
  struct: 12,
};
const LONG_LIST = 15;

/** A place in some bytes. */
export interface Reader {
  readonly view: DataView;
  offset: number;
}

/** By their numbers. Lists and texts are passed over. */
export interface Fields {
  [number: number]: Fields | number | boolean | undefined;
}

export function readerOf(bytes: Uint8Array, offset = 0): Reader {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset };
}

export function readVarInt(reader: Reader): number {
  for (let value = 0, scale = 1; scale < 2 ** 70; scale *= 128) {
    const byte = reader.view.getUint8(reader.offset++);
    value += (byte & 127) * scale;
    if (byte < 128) return value;
  }
  throw damaged(PARQUET, "a header has an endless number");
}

export function readSigned(reader: Reader): number {
  const zigzag = readVarInt(reader);
  return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
}

function readLength(reader: Reader): number {
  const length = readVarInt(reader);
  if (reader.offset + length <= reader.view.byteLength) return length;
  throw damaged(PARQUET, "a header is longer than the file");
}

function skipList(reader: Reader, depth: number): void {
  const tag = reader.view.getUint8(reader.offset++);
  const length = tag >> 4 === LONG_LIST ? readLength(reader) : tag >> 4;
  // A field's tag holds its true or false, but in a list each takes a byte.
  const type = Math.max(tag & 15, TYPE.byte);
  for (let item = 0; item < length; item++) readValue(reader, type, depth + 1);
}

function skipBinary(reader: Reader): void {
  const length = readLength(reader);
  reader.offset += length;
}

function readValue(reader: Reader, type: number, depth: number): Fields[number] {
  checkDepth(depth);
  if (type <= TYPE.false) return type === TYPE.true;
  if (type === TYPE.struct) return readStruct(reader, depth);
  if (type === TYPE.byte) reader.offset += 1;
  else if (type <= TYPE.i64) return readSigned(reader);
  else if (type === TYPE.double) reader.offset += 8;
  else if (type === TYPE.binary) skipBinary(reader);
  else if (type === TYPE.list) skipList(reader, depth);
  else throw damaged(PARQUET, "a header cannot be read");
  return undefined;
}

export function readStruct(reader: Reader, depth = 0): Fields {
  const fields: Fields = {};
  for (let number = 0; ; ) {
    const tag = reader.view.getUint8(reader.offset++);
    if ((tag & 15) === TYPE.stop) return fields;
    // The field's number follows, unless the tag holds the step to it.
    number = tag >> 4 === 0 ? readSigned(reader) : number + (tag >> 4);
    fields[number] = readValue(reader, tag & 15, depth + 1);
  }
}
