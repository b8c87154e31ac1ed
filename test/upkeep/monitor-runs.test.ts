import { expect, test } from "vitest";
import { range } from "../../src/core/statistics";
import { controlCharts } from "../../src/entries/report";
import { monitor } from "../../src/entries/upkeep";
import { mapCurves, takeRows, withColumns } from "../support/data";
import { plantedLab } from "./planted";

const { sample, samples, table, model } = plantedLab(1);
const dateOf = (day, minute = 0) => new Date(Date.UTC(2026, 0, 1 + day, 0, minute)).toISOString();
const rowsOf = ({ alarms }) => [...new Set(alarms.map(({ row }) => row))];
const steps = ({ points }) => points.filter(({ drift }) => drift !== null).length;

/** Unlike the training samples, and always read too low. */
const check = { ...sample(15), odd: 6 };
const checks = (change = () => ({}), count = 60) =>
  table(
    range(count).map((run) => ({ ...check, ...change(run) })),
    { id: new Array(count).fill("QC"), y: new Array(count).fill(15.3) },
  );

test("a stable check sample is quiet, though it is unusual", () => {
  const loud = range(20).filter(() => monitor(model, checks()).alarms.length > 0);
  expect(loud.length).toBeLessThan(3);
});

test.each([
  ["dates in order", { when: range(60).map((day) => dateOf(day)) }, "when"],
  ["dates", { when: range(60).map((day) => dateOf(day)) }],
  ["numbers in order", { when: range(60) }, "when"],
  ["nothing", {}],
])("a failing one is seen at once by its curve, with %s", (_, columns, order) => {
  for (const change of [{ y: 18 }, { odd: 20 }]) {
    const { curves, columns: own } = checks((run) => (run < 54 ? {} : change));
    const result = monitor(model, { curves, columns: { id: own.id, ...columns } }, { order });
    expect(rowsOf(result)).toEqual([55, 56, 57, 58, 59, 60]);
  }
});

test("its error alarms within a few days, in any form of date", () => {
  const data = checks((run) => (run < 3 ? {} : { y: 18 }), 4);
  const date = range(4).map((day) => `0${day + 1}/03/2026 09:00`);
  const { alarms } = monitor(model, withColumns(data, { date }));
  expect(alarms.filter(({ chart }) => chart === "error").map(({ row }) => row)).toEqual([4]);
});

test("a slow drift is seen, among other samples", () => {
  const all = samples(120).map((one, row) =>
    row % 2 ? one : { ...check, y: 15 + Math.max(row - 50, 0) / 60 },
  );
  const id = all.map((_, row) => (row % 2 ? `s${row}` : "QC"));
  const { alarms } = monitor(model, { curves: table(all).curves, columns: { id } });
  expect(new Set(alarms.map((alarm) => alarm.id))).toEqual(new Set(["QC"]));
  expect(alarms[0].row).toBeGreaterThan(50);
});

test("the scans of a run count once, though each has its own time or number", () => {
  const rows = range(30);
  const third = (row) => Math.floor(row / 3);
  const some = samples(10);
  const data = table(
    rows.map((row) => some[third(row)]),
    { id: rows.map((row) => `s${third(row)}`) },
  );
  const times = rows.map((row) => dateOf(third(row), row));
  expect(steps(monitor(model, data))).toBe(10);
  for (const when of [rows, times, rows.map(third)])
    expect(steps(monitor(model, withColumns(data, { when }), { order: "when" }))).toBe(10);
  expect(steps(monitor(model, withColumns(checks(undefined, 30), { times })))).toBe(10);
});

test("unnamed samples are not taken for one because each is scanned several times", () => {
  const { curves } = table(samples(6).flatMap((one) => new Array(8).fill(one)));
  const { alarms } = monitor(model, { curves });
  expect(alarms.filter(({ rule }) => /repeated/.test(rule))).toEqual([]);
});

test("ids that start again each day are different samples", () => {
  const { curves } = table(samples(60).map((one, row) => ({ ...one, odd: row < 30 ? 0 : 6 })));
  const id = range(60).map((row) => `cup ${row % 5}`);
  const [named, unnamed] = [{ id }, {}].map((columns) => monitor(model, { columns, curves }));
  expect(named.points.map(({ drift }) => drift)).toEqual(unnamed.points.map(({ drift }) => drift));
});

test.each([NaN, 0])("a scan of %d is an alarm, even if all are", (value) => {
  const { curves } = table(samples(5));
  const data = mapCurves({ columns: {}, curves }, (curve, row) =>
    row === 2 ? curve.map(() => value) : curve,
  );
  const result = monitor(model, data);
  expect(rowsOf(result)).toEqual([3]);
  expect(controlCharts(result)).toMatch(/Some scans are blank/);
  expect(rowsOf(monitor(model, takeRows(data, [2, 2])))).toEqual([1, 2]);
});

const halfHours = range(30).map((run) => `${6 + (run >> 1)}:${run % 2 ? 30 : "00"}`);
test.each([
  ["a date that never changes", 30, { expiry: "2027-01-01", n: range(30) }, "n"],
  ["one date and a time", 30, { date: "2027-01-01", time: halfHours }],
  ["weeks, beside another sample", 12, { id: [..."QQQQQQQQQQQQz"], week: range(13) }, "week"],
  ["nothing, among other samples", 4, { id: [..."QQQQabcdefg"] }],
])("a jump in the last run is not averaged away, with %s", (_, last, columns, order) => {
  const count = columns.id?.length ?? last;
  const rows = range(count).map((row) => ({ ...check, odd: 0, y: row === last - 1 ? 19 : 15 }));
  const filled = Object.entries({ id: "QC", y: 15, ...columns }).map(([name, cells]) => [
    name,
    Array.isArray(cells) ? cells : rows.map(() => cells),
  ]);
  expect(rowsOf(monitor(model, table(rows, Object.fromEntries(filled)), { order }))).toContain(
    last,
  );
});

test("a noisy blank, or a curve far past its limits, is an alarm, and an odd sample is not", () => {
  const rows = samples(9).map((one, row) => ({ ...one, odd: { 4: 4, 6: 40 }[row] ?? 0 }));
  const data = mapCurves({ columns: {}, curves: table(rows).curves }, (curve, row) =>
    row === 2 ? curve.map((_, t) => 1e-4 * Math.sin(t * t)) : curve,
  );
  const result = monitor(model, data);
  expect(result.points[4].flag).not.toBe("");
  expect(rowsOf(result)).toEqual([3, 7]);
  const blanks = withColumns(takeRows(data, [2, 2, 2]), { id: ["QC", "QC", "QC"] });
  expect(rowsOf(monitor(model, blanks))).toEqual([1, 2, 3]);
});

test("a check sample alarms for as long as it is wrong, even from its first runs", () => {
  expect(
    rowsOf(
      monitor(
        model,
        checks(() => ({ y: 20 }), 30),
      ),
    ),
  ).toEqual(range(30).map((k) => k + 1));
  for (const from of [1, 2]) {
    const failing = checks((run) => (run < from ? {} : { odd: 20 }), 30);
    expect(rowsOf(monitor(model, failing))).toHaveLength(30 - from);
  }
});

test.each([[{ id: range(60).map((run) => `QC_${run + 1}`) }], [{}]])(
  "a check sample is known by its curve and its value (%#)",
  (ids) => {
    const chart = (change) => {
      const { curves, columns } = checks(change);
      return rowsOf(monitor(model, { curves, columns: { ...ids, y: columns.y } }));
    };
    expect(chart().length).toBeLessThan(2);
    expect(chart((run) => (run < 58 ? {} : { y: 18 })).slice(-2)).toEqual([59, 60]);
  },
);

test("like curves with no one value are a drift, unless they are named as a check sample", () => {
  const [{ curves }, columns] = [checks(), { y: range(60).map((run) => 15 + run / 1000) }];
  const named = (stem) => ({ id: range(60).map((run) => `${stem}_${run + 1}`) });
  const alarms = (columns) => rowsOf(monitor(model, { curves, columns })).length;
  for (const others of [columns, {}, named("lot")]) expect(alarms(others)).toBeGreaterThan(40);
  expect(alarms(named("QC"))).toBeLessThan(2);
});
