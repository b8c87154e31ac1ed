import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { CvmaError } from "../../src/core/errors";
import { readAnyTable, readTable } from "../../src/io/tables/read-table";
import { ARRAY_FIXTURES, damage, fixture } from "../support/arrays";
import { seeded } from "../support/random";

const RUNS = 100;
const CODES = ["invalid-table", "too-large", "invalid-value", "missing-value"];
const names = readdirSync(ARRAY_FIXTURES).filter((name) => !name.endsWith(".py"));

/** Nothing if it is refused, as a damaged file may be. */
async function tableOrRefusal(reading, label) {
  try {
    return await reading;
  } catch (error) {
    const isKnown = error instanceof CvmaError && CODES.includes(error.code);
    if (!isKnown) expect.fail(`${label}: ${error.code} ${error.stack}`);
    return undefined;
  }
}

function isWellFormed({ rows, columns, curves }) {
  const isCell = (cell) => cell === null || typeof cell === "string" || typeof cell === "number";
  const isColumn = (column) => column.length === rows && Array.from(column).every(isCell);
  const isCurve = ({ grid, values }) =>
    grid.every((position, k) => Number.isFinite(position) && (k === 0 || position > grid[k - 1])) &&
    values instanceof Float64Array &&
    values.length === rows * grid.length;
  return (
    Number.isInteger(rows) &&
    Object.values(columns).every(isColumn) &&
    [curves].flat().every(isCurve)
  );
}

test.each(names)("damage to %s gives a known error or a well-formed table", async (name) => {
  const { uniform } = seeded(names.indexOf(name) + 1);
  const file = fixture(name);
  let refused = 0;
  for (let run = 0; run < RUNS; run++) {
    const table = await tableOrRefusal(readAnyTable(damage(file, uniform)), `run ${run}`);
    if (table) expect(isWellFormed(table), `run ${run}`).toBe(true);
    else refused++;
  }
  expect(refused).toBeGreaterThan(0);
});

/** Parquet's footer has no checksum. Its length is in the four bytes before the last four. */
const endOfPages = (file) => file.length - 8 - Buffer.from(file).readUInt32LE(file.length - 8);

test.each([
  ["plain.npz"],
  ["packed.npz"],
  ["packed.mat"],
  ["list-gzip.parquet", endOfPages],
  ["list-checksums.parquet", endOfPages],
])(
  "damage to %s, which has checksums, never gives other values",
  async (name, endOf = ({ length }) => length) => {
    const { uniform } = seeded(1000 + names.indexOf(name));
    const file = fixture(name);
    const end = endOf(file);
    const { columns, curves } = await readTable(file);
    for (let run = 0; run < 2 * RUNS; run++) {
      const damaged = Buffer.concat([damage(file.subarray(0, end), uniform), file.subarray(end)]);
      const table = await tableOrRefusal(readTable(damaged), `run ${run}`);
      if (table) expect([table.columns, table.curves], `run ${run}`).toEqual([columns, curves]);
    }
  },
);

test("an .npz whose list of files has a damaged name is refused", async () => {
  const file = Buffer.from(fixture("plain.npz"));
  file[file.lastIndexOf(".npy") + 1] ^= 1;
  await expect(readTable(file)).rejects.toThrow("an array has two names");
});
