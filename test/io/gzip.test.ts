import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { inPieces } from "../../src/io/bytes/pieces";
import { openBytes, wholeFile } from "../../src/io/bytes/source";
import { withoutGzip } from "../../src/io/formats/gzip";
import { readTable } from "../../src/io/index";
import { range } from "../support/algebra";
import { unlessRefused, withBitFlipped } from "../support/formats";
import { seeded } from "../support/random";
import { CLEAN, expectRejection, expectSamples } from "../support/tables";

const [FIRST, SECOND] = [gzipSync(CLEAN.slice(0, 700)), gzipSync(CLEAN.slice(700))];
const WHOLE = gzipSync(CLEAN);
const TWO = Buffer.concat([FIRST, SECOND]);

async function* streamed(bytes, length) {
  yield* inPieces(bytes, length);
}

async function unpack(source) {
  return Buffer.from(await wholeFile(await withoutGzip(await openBytes(source), [])));
}

test.each([
  ["two members", TWO],
  ["an empty last member, as bgzip writes", Buffer.concat([TWO, gzipSync("")])],
  ["zeros after it", Buffer.concat([WHOLE, Buffer.alloc(5000)])],
  ["no compression", gzipSync(CLEAN, { level: 0 })],
])("gzip with %s is read", async (_, file) => {
  expectSamples(await readTable(file));
});

test("members may end anywhere in a stream's pieces", async () => {
  const parts = range(6).map((seed) =>
    Buffer.from(
      seeded(seed)
        .vector(700 * seed ** 2)
        .join(),
    ),
  );
  const file = Buffer.concat([...parts.map((part) => gzipSync(part)), Buffer.alloc(20)]);
  for (const length of [61, 1000, 50_000]) {
    expect((await unpack(streamed(file, length))).equals(Buffer.concat(parts))).toBe(true);
  }
});

test("a file too long to hold is checked at its end", async () => {
  const content = Buffer.alloc(20e6, CLEAN);
  const file = gzipSync(content);
  expect((await unpack(file)).equals(content)).toBe(true);
  await expectRejection(unpack(withBitFlipped(file, 8 * (file.length - 6))), /damaged/);
});

test("no flipped bit gives other content", async () => {
  // Without its first two bytes, a file is no gzip.
  for (let bit = 16; bit < 8 * TWO.length; bit++) {
    const content = await unlessRefused(unpack(withBitFlipped(TWO, bit)));
    if (content) expect(String(content)).toBe(CLEAN);
  }
  for (const bit of range(16)) await expectRejection(readTable(withBitFlipped(WHOLE, bit)));
});

test("a file cut short anywhere within a member is refused", async () => {
  for (let length = 2; length < TWO.length; length++) {
    if (length !== FIRST.length)
      await expectRejection(readTable(TWO.subarray(0, length)), /cut short/);
  }
});

test("other bytes after the last member are refused", async () => {
  await expectRejection(readTable(Buffer.concat([WHOLE, Buffer.from("\n")])), /damaged/);
  await expectRejection(readTable(Buffer.concat([FIRST, Buffer.alloc(9), SECOND])), /damaged/);
});
