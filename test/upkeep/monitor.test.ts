import { expect, test } from "vitest";
import { range } from "../../src/core/statistics";
import { controlCharts } from "../../src/entries/report";
import { monitor } from "../../src/entries/upkeep";
import { fit, predict, summarize } from "../../src/index";
import { describeMonitoring } from "../../src/monitor/describe";
import { expectRefusal, mapCurves, readClean, takeRows, withColumns } from "../support/data";

const [meat, unseen] = ["train.csv", "test.csv"].map((name) => readClean("examples/tecator", name));
const model = fit(meat, { response: "fat", candidates: "nested" });
const { rmse } = summarize(model).error;
const { prediction } = predict(model, unseen);

/** Rows whose errors, in times the model's own, are these. */
function withErrors(errors) {
  const fat = errors.map((error, row) => (error === null ? null : prediction[row] - error * rmse));
  return withColumns(takeRows(unseen, range(errors.length)), { fat });
}
const rowsOf = ({ alarms }, chart) =>
  alarms.filter((alarm) => alarm.chart === chart).map(({ row }) => row);

test.each([
  [[1, -1, 2.9, -2.9, 1, -1], []],
  [[1, -3.1, 1], [2]],
  [[2.1, 0.5, 2.1, 0.5], [3]],
  [[2.1, 0.5, 0.5, 2.1], []],
  [[2.1, -2.1, 0.5], []],
  [[-1, ...new Array(9).fill(0.1)], [10]],
  [[...new Array(8).fill(0.1), -0.1, 0.1], []],
  [[-2.1, null, null, -2.1], [4]],
])("the errors %j raise alarms at %j", (errors, rows) => {
  expect(rowsOf(monitor(model, withErrors(errors)), "error")).toEqual(rows);
});

test("the rows are put in order by a number or a date, and keep their own numbers", () => {
  const data = withErrors([2.1, 0, 0, 2.1]);
  for (const when of [
    [3, 1, 2, 2.5],
    ["2024-03-10", "2024-01-05 10:00", "2024-02-01", "2024-03-09T23:00"],
  ])
    expect(rowsOf(monitor(model, withColumns(data, { when }), { order: "when" }), "error")).toEqual(
      [1],
    );
  const unclear = withColumns(data, { when: ["01/02/2024", "02/01/2024", "", ""] });
  expectRefusal(() => monitor(model, unclear, { order: "when" }), "invalid-value", /01\/02\/2024/);
});

test("a shift of one grid step is seen within 20 rows, with no reference values", () => {
  const shifted = mapCurves(unseen, (curve, row) =>
    curve.map((_, t) => curve[Math.max(t - Number(row >= 20), 0)]),
  );
  expect(monitor(model, { curves: unseen.curves }).alarms).toEqual([]);
  const [first] = rowsOf(monitor(model, { curves: shifted.curves }), "curve");
  expect(first).toBeGreaterThan(20);
  expect(first).toBeLessThanOrEqual(40);
});

test("one wild sample raises no alarm, though it is scanned many times", () => {
  const rows = [0, 1, ...new Array(10).fill(2), 3, 4];
  const scans = mapCurves(takeRows(unseen, rows), (curve, k) =>
    curve.map((value) => (rows[k] === 2 ? 9 * value : value)),
  );
  const result = monitor(model, {
    columns: { id: rows.map((row) => `<i>${row}`) },
    curves: scans.curves,
  });
  expect(result.alarms).toEqual([]);
  expect(controlCharts(result)).toMatch(/row 12 \(&lt;i&gt;2\): extreme curve/);
});

test("does not say that rows with a class have no reference value", () => {
  const graded = (data) =>
    withColumns(data, {
      grade: Array.from(data.columns.fat, (fat) => (fat < 20 ? "lean" : "fatty")),
    });
  const grader = fit(graded(meat), {
    response: "grade",
    classes: true,
    candidates: "nested",
    components: 3,
  });
  const said = (...given) => describeMonitoring(monitor(...given)).message;
  expect(said(grader, graded(unseen))).toMatch(/^Charted 43 rows\. /);
  expect(said(model, unseen)).toMatch(
    /^Charted 43 rows, of which 43 have a reference value of fat\. /,
  );
});
