import { readFileSync } from "node:fs";
import { messageOf } from "../../src/core/remedies";
import { openBytes } from "../../src/io/bytes/source";
import { ARRAY_FORMATS } from "../../src/io/formats/arrays/list";

export const ARRAY_FIXTURES = "test/fixtures/arrays";

export const fixture = (name) => new Uint8Array(readFileSync(`${ARRAY_FIXTURES}/${name}`));

/** A vector, or a list of rows, as a .npy file. */
export function npyOf(array) {
  const shape = Array.isArray(array[0])
    ? `${array.length}, ${array[0].length}`
    : `${array.length},`;
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }`.padEnd(117);
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0\x76\0${header}\n`, "latin1"),
    Buffer.from(Float64Array.from(array.flat()).buffer),
  ]);
}

/** What the format itself gives, with its notes and warnings. Nothing if none matches. */
export async function readArrays(file, given = {}) {
  const bytes = await openBytes(file);
  const context = {
    dialect: {},
    isJoined: false,
    asFormat1: false,
    notes: [],
    warnings: [],
    ...given,
  };
  const format = ARRAY_FORMATS.find((tried) => tried.matches(bytes.opening, bytes.size));
  if (!format) return undefined;
  const content = await format.read(bytes, context);
  return {
    ...content,
    notes: context.notes.map((note) => messageOf(note).message).join("\n"),
    warnings: context.warnings,
  };
}

const EXTREMES = [
  [0xff, 0xff, 0xff, 0xff, 0x0f],
  [0xff, 0xff, 0xff, 0x7f],
  [0xfe, 0xff, 0xff, 0xff, 0x07],
  [0, 0, 0, 0],
];

/** A copy that is cut short, or has a few wrong bits, bytes or counts. */
export function damage(file, uniform) {
  const below = (limit) => Math.floor(uniform() * limit);
  if (uniform() < 0.1) return file.slice(0, below(file.length));
  const copy = file.slice();
  for (let left = 1 + below(3); left > 0; left--) {
    // The ends hold most of what says how to read the rest.
    const near = below(Math.min(600, copy.length));
    const at = [near, copy.length - 1 - near, below(copy.length), below(copy.length)][below(4)];
    const bytes = [[copy[at] ^ (1 << below(8))], [below(256)], EXTREMES[below(4)]][below(3)];
    copy.set(bytes.slice(0, copy.length - at), at);
  }
  return copy;
}
