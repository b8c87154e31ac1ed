// Each set's samples are pooled and split at random, so that the rows charted are ordinary ones.
import { fit } from "cvma";
import { monitor } from "cvma/upkeep";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { readSplit, TASKS, taskText } from "../public-tasks.mjs";
import { markdown } from "../tables.mjs";
import { mean, percent, range, takeRows } from "./rows.mjs";

const [SPLITS, RUNS, ROWS] = [4, 10, 50];
const random = xoroshiro128plus(1);

function shuffled(items) {
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const j = uniformInt(random, 0, i);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

const shifted = (curve) => curve.map((_, t) => curve[Math.max(t - 1, 0)]);

async function measure(task) {
  const { train, test } = taskText(task);
  const pooled = `${train.trim()}\n${test.slice(test.indexOf("\n") + 1)}`;
  const { train: table } = await readSplit({ train: pooled, test });
  const keys = task.group ? Array.from(table.columns[task.group]) : range(table.rows);
  const rowsOf = (some) =>
    some.flatMap((key) => range(table.rows).filter((row) => keys[row] === key));
  const [isFalse, delays] = [[], []];
  for (let split = 0; split < SPLITS; split++) {
    const samples = shuffled(new Set(keys));
    const cut = Math.round(0.6 * samples.length);
    const options = {
      response: task.response,
      group: task.group,
      candidates: "nested",
      components: 3,
    };
    const model = fit(takeRows(table, rowsOf(samples.slice(0, cut))), options);
    function firstAlarm(change) {
      const rows = shuffled(rowsOf(samples.slice(cut))).slice(0, ROWS);
      return (
        monitor(model, { curves: takeRows(table, rows, change).curves }).alarms[0]?.row ?? Infinity
      );
    }
    for (let run = 0; run < RUNS; run++) {
      isFalse.push(Number(firstAlarm() < Infinity));
      delays.push(firstAlarm(shifted));
    }
  }
  const delay = delays.toSorted((a, b) => a - b)[delays.length / 2];
  return {
    name: task.set,
    isFalse: mean(isFalse),
    delay,
    seen: mean(delays.map((row) => Number(row <= 20))),
  };
}

const results = [];
for (const task of new Map(TASKS.toReversed().map((one) => [one.set, one])).values())
  results.unshift(await measure(task));
const cellsOf = ({ name, isFalse, delay, seen }) => [
  name,
  percent(isFalse),
  delay < Infinity ? delay : "never",
  percent(seen),
];
const header = [
  "set",
  "ordinary runs with an alarm",
  "median rows to see a shift",
  "shifts seen within 20 rows",
];
console.log(markdown(header, results.map(cellsOf)));
console.log(
  `\nOver all sets, ${(100 * mean(results.map(({ isFalse }) => isFalse))).toFixed(1)}% of ordinary runs have an alarm.\n`,
);
