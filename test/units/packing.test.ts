import { describe, expect, test } from "vitest";
import { quantized } from "../../src/core/quantization";
import { pack } from "../../src/model/format/packing";
import { unpack } from "../../src/model/format/v2/packing";
import { toMatrix, toRows, transpose } from "../support/algebra";
import { seeded } from "../support/random";

const throughText = (value) => unpack(JSON.parse(JSON.stringify(pack(value))));

const base64 = (array) => Buffer.from(array.buffer).toString("base64");
const unitsOf = (...units) => base64(Float64Array.from(units));
const i16 = base64(Int16Array.of(1, -2, 32767, 4));
const unpackSquare = (packed) => unpack({ rows: 2, columns: 2, values: { i16, ...packed } }).values;

test("16-bit entries are read as the format describes them", () => {
  const units = unitsOf(0.5, 10);
  expect([...unpackSquare({ units, along: "rows" })]).toEqual([0.5, -1, 327670, 40]);
  expect([...unpackSquare({ units, along: "columns" })]).toEqual([0.5, -20, 16383.5, 40]);
});

test.each([
  ["an unknown direction", { units: unitsOf(1, 2), along: "diagonal" }],
  ["no direction", { units: unitsOf(1, 2) }],
  ["no units", { along: "rows" }],
  ["too few units", { units: unitsOf(1), along: "rows" }],
  ["too many units", { units: unitsOf(1, 2, 3, 4), along: "columns" }],
])("16-bit entries with %s stay packed, for the schema to refuse", (_, packed) => {
  expect(unpackSquare(packed)).toEqual({ i16, ...packed });
});

test("a matrix that was never rounded keeps all its digits", () => {
  const matrix = toMatrix(seeded(1).rows(5, 7));
  expect(Object.keys(pack(matrix).values)).toEqual(["f64"]);
  expect(throughText(matrix)).toEqual(matrix);
});

describe.each(["rows", "columns"])("rounding along %s", (along) => {
  const turned = (rows) => (along === "rows" ? rows : transpose(rows));
  const linesOf = (seed) => {
    const random = seeded(seed);
    return [0, 1e-200, 1e-3, 1, 7e150].map((size) => random.vector(9).map((x) => size * x));
  };

  test("moves no entry by more than half a unit of its own line", () => {
    const lines = linesOf(1);
    const rounded = turned(toRows(quantized(toMatrix(turned(lines)), along)));
    lines.forEach((line, i) => {
      const moves = line.map((value, j) => Math.abs(value - rounded[i][j]));
      expect(Math.max(...moves)).toBeLessThanOrEqual(Math.max(...line.map(Math.abs)) / 65533);
    });
  });

  test("gives a matrix that is saved in 16 bits, and reopens to the bit", () => {
    for (let seed = 1; seed <= 200; seed++) {
      const matrix = quantized(toMatrix(turned(linesOf(seed))), along);
      expect(pack(matrix).values).toMatchObject({ along });
      expect(throughText(matrix)).toEqual(matrix);
    }
  });
});
