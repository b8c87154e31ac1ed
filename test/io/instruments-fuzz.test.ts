import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CvmaError } from "../../src/index";
import { lacksPublicData, PUBLIC_DATA } from "../support/data";
import { asBytes, BUILT, formatOf, readScans } from "../support/instruments";
import { seeded } from "../support/random";

/** Set CVMA_FUZZ to a larger number for a longer run. */
const EFFORT = Number(process.env.CVMA_FUZZ ?? 1);
const FOLDERS = ["jcamp-dx", "opus", "spc", "omnic", "perkinelmer-sp", "asd", "foss", "sed", "sig"];
const WORDS = [
  ...["\0\0\0\0", "\xff\xff\xff\xff", "\xff\xff\xff\x7f", "\0\0\0\x80", "\0\0\xc0\x7f", "\x01\0"],
  ...["\n", "\t", "?", "-", "s999999999", "1e999", "\n##END=\n", "\n##TITLE=\n", "\n##NPOINTS=0\n"],
].map((word) => Buffer.from(word, "latin1"));

function mutated(original, uniform) {
  const below = (limit) => Math.floor(uniform() * limit);
  let bytes = Buffer.from(original);
  for (let changes = 1 + below(4); changes > 0; changes--) {
    // Headers and directories are mostly at the start, and some parameters at the end.
    const near = below(Math.min(bytes.length, 2 ** (4 + below(10))));
    const at = [near, near, bytes.length - 1 - near, below(bytes.length)][below(4)];
    const word = WORDS[below(WORDS.length)];
    const kind = below(10);
    if (kind < 4) bytes[at] = below(256);
    else if (kind < 8) word.copy(bytes, at);
    else if (kind < 9) bytes = Buffer.concat([bytes.subarray(0, at), word, bytes.subarray(at)]);
    else bytes = bytes.subarray(0, at + 1);
  }
  return bytes;
}

function isSound({ ids, columns, curve: { grid, values } }) {
  const rows = values.length / grid.length;
  const lists = [...Object.values(columns), ...(ids ? [ids] : [])];
  return (
    Number.isInteger(rows) &&
    rows > 0 &&
    lists.every(({ length }) => length === rows) &&
    grid.every(Number.isFinite) &&
    !values.some((value) => Math.abs(value) === Infinity)
  );
}

async function fuzz(original, rounds) {
  const { uniform } = seeded(original.length);
  const format = formatOf(original);
  for (let round = 0; round < rounds * EFFORT; round++) {
    const bytes = mutated(original, uniform);
    const read = await readScans(bytes, formatOf(bytes) ?? format).catch((error) => {
      if (!(error instanceof CvmaError)) throw error;
    });
    if (read) expect(read.tables.every(isSound), `round ${round}`).toBe(true);
  }
}

test.each(Object.keys(BUILT))("a damaged %s file is read or refused", (name) =>
  fuzz(asBytes(BUILT[name]), 200),
);

test.skipIf(lacksPublicData).each(FOLDERS)(
  "damaged samples of %s are read or refused",
  async (name) => {
    const folder = join(PUBLIC_DATA, "instruments", name);
    for (const file of readdirSync(folder)) await fuzz(readFileSync(join(folder, file)), 10);
  },
);
