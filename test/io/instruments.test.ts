import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacksPublicData, PUBLIC_DATA, readJson } from "../support/data";
import { formatOf, readScans } from "../support/instruments";

const FOLDER = join(PUBLIC_DATA, "instruments");
const NAMES = {
  "jcamp-dx": "JCAMP-DX",
  opus: "Bruker OPUS",
  spc: "SPC",
  omnic: "OMNIC",
  "perkinelmer-sp": "PerkinElmer",
  asd: "ASD",
  foss: "FOSS",
  sed: "Spectral Evolution",
  sig: "SVC",
};

const sample = (file) => readFileSync(join(FOLDER, file));
const truths = () => readJson(join(FOLDER, "truth.json"));

describe.skipIf(lacksPublicData)("instruments' own files", () => {
  test.each(Object.keys(NAMES))("%s agrees with independent readers", async (format) => {
    const ofFormat = truths().filter((truth) => truth.format === format);
    expect(ofFormat).not.toEqual([]);
    for (const truth of ofFormat) {
      expect(formatOf(sample(truth.file))?.name).toBe(NAMES[format]);
      const { tables, grid, values, ids } = await readScans(sample(truth.file));
      const gridFrom = Math.min(...grid);
      const found = {
        rows: tables.reduce((rows, { curve }) => rows + curve.values.length / curve.grid.length, 0),
        points: grid.length,
        gridFrom,
        gridTo: Math.max(...grid),
        first: values[grid.indexOf(gridFrom)],
        mean: values.slice(0, grid.length).reduce((a, b) => a + b) / grid.length,
      };
      for (const [key, value] of Object.entries(found)) {
        const tolerance = 1e-9 + 1e-6 * Math.abs(truth[key]);
        expect(Math.abs(value - truth[key]), `${truth.file}: ${key}`).toBeLessThan(tolerance);
      }
      if (truth.rows === 1) expect(ids).toBeUndefined();
    }
  });

  test("files of other formats are left to their own readers", () => {
    const others = truths().filter(({ format }) => !(format in NAMES));
    expect(others.filter(({ file }) => formatOf(sample(file)))).toEqual([]);
  });

  test.each([
    ["jcamp-dx/pacdec1.jdx", "pacdec1.jdx", "1991-06-18T10:24:56", "cm-1", "% transmittance"],
    ["jcamp-dx/sqzdupd1.jdx", "sqzdupd1.jdx", "1997-02-13T14:55:12", "cm-1", "transmittance"],
    ["jcamp-dx/tannic_acid.jdx", "tannic acid", "2000-10-04T14:47:00", "cm-1", undefined],
    ["opus/file.0", "File Test", "2019-05-03T13:34:44-04:00", "cm-1", "absorbance"],
    ["spc/Ft-ir.spc", "FT-IR Spectrum Example", "1995-04-18T09:20:00", "cm-1", "% transmittance"],
    ["spc/test_input.spc", "Column 1", undefined, "cm-1", undefined],
    ["omnic/cylohex.spa", "Cyclohexane Sample", "1994-08-26T16:45:59Z", "cm-1", "intensity"],
    ["perkinelmer-sp/spectra.sp", "strip01", "2006-03-09T09:17:56", "cm-1", "absorbance"],
    [
      "perkinelmer-sp/Reflection1.sp",
      "Sample1.Sample",
      "2022-10-27T06:07:36+00:00",
      "nm",
      "% reflectance",
    ],
    ["asd/v6sample00000.asd", undefined, "2009-07-21T12:39:29", "nm", "reflectance"],
    ["foss/CALK10.CAL", "T2D0AM", "2010-03-26", "nm", "absorbance"],
    ["sed/1566060_09506_working.sed", "1566060_09506", "2012-10-03T12:05:44", "nm", "reflectance"],
    [
      "sig/BEO_CakeEater_Pheno_026_resamp.sig",
      "BEO_CakeEater_Pheno_026",
      "2014-07-11T21:43:04",
      "nm",
      "reflectance",
    ],
  ])("%s keeps its name, time and units", async (file, title, time, grid, values) => {
    const { columns, units } = await readScans(sample(file));
    expect([columns.title?.[0], columns.time?.[0], units]).toEqual([title, time, { grid, values }]);
  });

  test("a calibration file brings its reference values", async () => {
    const { ids, columns, notes } = await readScans(sample("foss/CALK10.CAL"));
    expect(ids).toHaveLength(205);
    expect(Object.keys(columns)).toEqual(["title", "time", "REF_1", "REF_2", "REF_3"]);
    expect(notes.join()).toMatch("exactly 0 is read as missing");
  });

  test("a file cut short is refused by name, unless its spectra are whole", async () => {
    // Nothing in a .sig says how many rows it should have.
    for (const { file, format } of truths().filter(
      (t) => t.format in NAMES && t.format !== "sig",
    )) {
      const bytes = sample(file);
      const whole = await readScans(bytes);
      for (const length of [100, 0.31 * bytes.length, 0.67 * bytes.length, bytes.length - 30]) {
        const cut = await readScans(bytes.subarray(0, length)).catch((error) => error);
        if (cut instanceof Error) expect(cut.message).toMatch(`${NAMES[format]} file is damaged`);
        else expect(cut.values, file).toEqual(whole.values);
      }
    }
  });
});
