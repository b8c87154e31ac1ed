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
