// Limits as they are typed, and results as they are read out.
import { expect, test } from "vitest";
import { option, phrase, say } from "../../src/core/remedies";
import { lowValues } from "../../src/predict/low-values";
import { readAcceptance, readSpecification } from "../../src/web/inputs/limits";
import { forOperator, onPage } from "../../src/web/inputs/voice";
import { describeResult, toPlaceOf } from "../../src/web/operator/result-words";
import { scanNames } from "../../src/web/work/sample-rows";

test("a specification has one end or two, and a slip in either gives none", () => {
  expect(readSpecification({})).toEqual({});
  expect(readSpecification({ low: "0", high: " 0,125" }).limits).toEqual([0, 0.125]);
  expect(readSpecification({ high: "-2" }).limits).toEqual([null, -2]);
  for (const high of ["1,200", "ten", "0.5"])
    expect(readSpecification({ low: "1", high })).toEqual({
      fault: { field: "high", message: expect.any(String) },
    });
});

test("an acceptance limit is above 0", () => {
  expect(readAcceptance({ maxBias: "0,2" }).limits).toEqual({ maxBias: 0.2 });
  expect(readAcceptance({ maxSep: "0" }).fault.field).toBe("maxSep");
});

test("a prediction is detected above half the limit of detection", () => {
  const limits = { detectionLimit: 2, quantificationLimit: 5 };
  const below = "below quantification limit";
  const low = lowValues(limits, [-1, 1, 1.1, 5, NaN]);
  expect(low).toEqual(["not detected", "not detected", below, "", ""]);
  expect(lowValues({}, [0])).toBeUndefined();

  const columns = { prediction: [-1, 1, 1.1], lower: [0, 0, 0.2], upper: [0.1, 1.9, 2] };
  const results = { columns, low, error: { rmse: 0.5 } };
  expect(describeResult(results, 1)).toEqual({
    value: "Not detected",
    detail: "reads 1.00 (0.00 to 1.90)",
  });
  expect(describeResult(results, 2)).toEqual({
    value: "1.10",
    detail: "0.20 to 2.00",
    caveat: below,
  });
});

test("a value is rounded to the second digit of its error", () => {
  const shown = [250, 2.5, 0.0025].map((error) => toPlaceOf(error, 1234.56789));
  expect(shown).toEqual(["1235", "1234.6", "1234.5679"]);
  expect(toPlaceOf(2.5, -0.01)).toBe("0.0");
});

test("a scan is called by its file, and by its row where the file has several", () => {
  const named = (...rowFiles) => scanNames({ rows: rowFiles.length, rowFiles });
  expect(named("a.0")).toEqual(["a.0"]);
  expect(named("a.0", "b.csv", "b.csv")).toEqual(["a.0", "b.csv, row 1", "b.csv, row 2"]);
  expect(named("b.csv", "b.csv")).toEqual(["row 1", "row 2"]);
});

test("rounding leaves each number on its own side of a specification", () => {
  const shown = (upper, high) => {
    const columns = { prediction: [18.04], lower: [15.61], upper: [upper] };
    return describeResult({ columns, error: { rmse: 1.5 }, spec: [null, high] }, 0);
  };
  expect(shown(20.54, 20.5)).toMatchObject({ value: "18.0", detail: "15.6 to 20.54" });
  expect(shown(20.462, 20.47).detail).toBe("15.6 to 20.46");
  expect(shown(20.54, 25).detail).toBe("15.6 to 20.5");
  expect(shown(20.5, 20.5).detail).toBe("15.6 to 20.5");
});

test("an operator is told the cause, and of no control that only the workbench has", () => {
  const misfit = say`The grid ends at 9.5. Fit again with ${phrase("crop")}. Or use ${phrase("transfer")}.`;
  expect(forOperator(misfit)).toMatch(/^The grid ends at 9\.5\. Check that the samples suit[^“]*$/);
  const level = say`There are too few rows. Use ${option("interval", 0.8)}.`;
  expect(forOperator(level)).toBe(onPage(level));
});
