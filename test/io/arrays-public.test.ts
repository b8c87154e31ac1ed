import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readTable } from "../../src/io/index";
import { lacksPublicData, PUBLIC_DATA, readJson } from "../support/data";

const FOLDER = `${PUBLIC_DATA}/instruments`;
const truths = lacksPublicData ? [] : readJson(`${FOLDER}/truth.json`);
const samples = truths.filter(({ format }) => ["mat", "numpy", "parquet"].includes(format));

const read = (file, options) => readTable(readFileSync(`${FOLDER}/${file}`), options);

function expectNear(value, truth) {
  expect(Math.abs(value - truth)).toBeLessThanOrEqual(1e-9 + 1e-6 * Math.abs(truth));
}

describe.skipIf(lacksPublicData)("public files of arrays", () => {
  test.each(samples)("$file is read as others read it", async (truth) => {
    const { grid, values } = (await read(truth.file, truth.args)).curves;
    expect([values.length / grid.length, grid.length]).toEqual([truth.rows, truth.points]);
    expectNear(grid[0], truth.gridFrom ?? 1);
    expectNear(grid.at(-1), truth.gridTo ?? truth.points);
    expectNear(values[0], truth.first);
    const total = values.slice(0, truth.points).reduce((sum, value) => sum + value, 0);
    expectNear(total / truth.points, truth.mean);
  });

  test("the corn's reference values come with its spectra", async () => {
    const { columns } = await read("mat/eigenvector_corn.mat", { variable: "m5spec" });
    expect(Object.keys(columns)).toEqual(["Moisture", "Oil", "Protein", "Starch"]);
    expect(columns.Moisture[0]).toBe(10.448);
    await expect(read("mat/eigenvector_corn.mat")).rejects.toThrow(
      /"mp5spec".*the option variable/,
    );
  });

  test("a struct with its grid and names as text needs no flag", async () => {
    const { columns, curves } = await read("mat/measuredSpectra.mat");
    expect([columns.id[0], curves.grid[0]]).toEqual(["SKMES_1_6x6", 1000.89]);
  });
});
