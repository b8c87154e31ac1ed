import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { fit, predict } from "../../src/index";
import { startsWith } from "../../src/io/bytes/pieces";
import { wholeFile } from "../../src/io/bytes/source";
import type { FileFormat } from "../../src/io/formats/format";
import { FORMATS } from "../../src/io/formats/list";
import { optionsLike } from "../../src/io/tables/like-model";
import { readTable, readTableInParts } from "../../src/io/tables/read-table";
import { range } from "../support/algebra";
import { asText, CLEAN, expectRejection, expectSamples, GRID, SAMPLES } from "../support/tables";

// Eight bytes of signature, then doubles: the points, the rows, the grid, each sample's number,
// each one's mass, and the curves.
const SIGNATURE = [1, 2, 3, 4, 5, 6, 7, 8];

const toy: FileFormat = {
  name: "a toy scan",
  matches: (opening) => startsWith(opening, ...SIGNATURE),
  async read(bytes) {
    const { buffer } = Uint8Array.from(await wholeFile(bytes));
    const [points, rows, ...numbers] = new Float64Array(buffer, SIGNATURE.length);
    const grid = numbers.splice(0, points);
    const ids = numbers.splice(0, rows).map((number) => `S${number}`);
    const mass = numbers.splice(0, rows);
    return { samples: { ids, columns: { mass }, curve: { grid, values: numbers } } };
  },
};
const WITH_TOY = [toy, ...FORMATS];

/** The grid descends, as an infrared spectrometer's does. */
function asToy(samples, grid = GRID) {
  const numbers = Float64Array.from([
    grid.length,
    samples.length,
    ...grid.toReversed(),
    ...samples.map(({ sample }) => Number(sample.slice(1))),
    ...samples.map(({ mass }) => mass),
    ...samples.flatMap(({ curve }) => curve.toReversed()),
  ]);
  return Buffer.concat([Uint8Array.from(SIGNATURE), new Uint8Array(numbers.buffer)]);
}

function labSheet(idHeader, samples = SAMPLES) {
  const rows = samples.map(({ sample, fat, batch }) => [sample, fat, batch]);
  return asText([[idHeader, "fat", "batch"], ...rows]);
}

const SCAN = asToy(SAMPLES);
const IDS = SAMPLES.map(({ sample }) => sample);
const readWhole = (source, options) => readTable(source, options, WITH_TOY);

async function readInParts(source, options) {
  const parts = [];
  for await (const part of readTableInParts(source, options, WITH_TOY)) parts.push(part);
  expect(parts).toHaveLength(1);
  return parts[0];
}

describe.each([
  ["whole", readWhole],
  ["in parts", readInParts],
])("a format that gives samples, read %s", (_, read) => {
  test("has its ids, its columns and an ascending grid, in gzip too", async () => {
    const table = await read(gzipSync(SCAN));
    expect(table.rows).toBe(SAMPLES.length);
    expect(table.columns).toEqual({ id: IDS, mass: SAMPLES.map(({ mass }) => mass) });
    expect(table.curves).toEqual((await read(CLEAN)).curves);
    expect(table.layout).toEqual({ id: ["id"], rules: 2 });
    expect(table.notes.slice(0, 2)).toEqual(["Unpacked gzip.", "Read as a toy scan."]);
  });

  test.each([
    ["id", undefined],
    ["sample", undefined],
    ["tube", ["tube"]],
  ])("is joined by a sheet whose ids are headed %s", async (header, id) => {
    const join = [{ data: labSheet(header, SAMPLES.toReversed()) }];
    const table = await read(SCAN, { id, join });
    expectSamples(table);
    expect(table.columns[id?.[0] ?? "id"]).toEqual(IDS);
    expect(table.warnings).toEqual([]);
  });

  test("is joined to a sheet, and to another like it", async () => {
    const reversed = asToy(SAMPLES.toReversed());
    expectSamples(await read(labSheet("sample"), { join: [{ data: reversed }] }));
    const { curves } = await read(SCAN, { join: [{ name: "again", data: reversed }] });
    expect(curves.map(({ name }) => name)).toEqual(["curve", "again"]);
    expect(curves[1].values).toEqual(curves[0].values);
  });

  test("warns of ids that do not match, and is never joined by position", async () => {
    const table = await read(SCAN, { join: [{ data: labSheet("sample", SAMPLES.slice(1)) }] });
    expect(table.columns.fat[0]).toBeNull();
    expect(table.warnings.map(({ code }) => code)).toEqual(["unmatched-ids"]);
    await expectRejection(
      read(SCAN, { join: [{ data: "tube,fat\n1,5\n2,7\n" }] }),
      "No id matches",
    );
  });

  test("takes further spellings of a missing value", async () => {
    const [{ mass, curve }] = SAMPLES;
    const table = await read(SCAN, { missing: [`mass:${mass}`, String(curve[1])] });
    expect(table.columns.mass.slice(0, 2)).toEqual([null, SAMPLES[1].mass]);
    expect([...table.curves.values.subarray(0, 3)]).toEqual([curve[0], NaN, curve[2]]);
  });

  test("gives the predictions of the same samples as text", async () => {
    const training = await read(CLEAN);
    const model = fit(training, { response: "fat", scalars: ["mass"] });
    const table = await read(SCAN, optionsLike([model]));
    expect(table.columns.sample).toEqual(IDS);
    expect(predict(model, table).prediction).toEqual(predict(model, training).prediction);
  });

  test("refuses options that cannot apply, unless a model only remembers them", async () => {
    await expectRejection(read(SCAN, { time: "mass" }), "the option time");
    await expectRejection(read(SCAN, { curves: ["NIR"] }), "the option curves");
    const table = await read(SCAN, { layout: { time: "day", curves: ["NIR"] } });
    expect(table.curves.grid).toEqual(GRID);
  });

  test("is refused when its lengths or its grid are wrong", async () => {
    await expectRejection(read(SCAN.subarray(0, -8)), "differ in length");
    await expectRejection(read(SCAN.subarray(0, -8 * GRID.length)), "differ in length");
    await expectRejection(read(asToy(SAMPLES, GRID.with(1, NaN))), "grid");
  });
});

test("a format that is not listed is not read", async () => {
  await expectRejection(readTable(SCAN), "not text");
});

test.each(["utf8", "utf16le"])(
  "ARFF in %s is told from text after long comments",
  async (encoding) => {
    const comments = range(400)
      .map((line) => `% 上 note ${line} on the data\n`)
      .join("");
    const arff =
      "@relation r\n@attribute y real\n@attribute w1 real\n@attribute w2 real\n@attribute w3 real\n@data\n";
    const isReadAsArff = async (header) => {
      const table = await readTable(
        Buffer.from(`\ufeff${comments}${header}5,1,4,2\n7,3,1,8\n`, encoding),
      );
      expect(table.columns.y).toEqual([5, 7]);
      return table.notes.includes("Read as ARFF.");
    };
    expect(await isReadAsArff(arff)).toBe(true);
    expect(await isReadAsArff("y,w1,w2,w3\n")).toBe(false);
  },
);
