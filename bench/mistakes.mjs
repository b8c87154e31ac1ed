// npm run bench:mistakes -- [--seeds 3] [--only PATTERN] [--tasks PATTERN]
// What ordinary mistakes in the training rows cost the default fit, over the public tasks.
import { parseArgs } from "node:util";
import { evaluate, fit, summarize } from "cvma";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import { DATA, FURTHER, loadTask, pooled, range, TASKS } from "./public-tasks.mjs";
import { markdown } from "./tables.mjs";
import { mean } from "./upkeep/rows.mjs";

const { values: flags } = parseArgs({
  options: {
    seeds: { type: "string", default: "3" },
    only: { type: "string", default: "" },
    tasks: { type: "string", default: "" },
  },
});
const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));

/** Each spoils some of the rows `chosen`, in place. They are one in 25 of those with a value. */
const MISTAKES = {
  none: () => {},
  "a value in 25 is ten times too large or small"({ values }, chosen) {
    for (const [k, row] of chosen.entries()) values[row] *= k % 2 ? 0.1 : 10;
  },
  "a value in 25 is another sample's"({ values }, chosen, others) {
    for (const [k, row] of chosen.entries()) values[row] = values[others[k]];
  },
  'a quarter of the values are 0, for "not analysed"'({ values }, chosen, others) {
    const all = [...chosen, ...others];
    for (const row of all.slice(0, all.length / 4)) values[row] = 0;
  },
  "one curve has a spike as high as its range"({ curveOf }, [row]) {
    const curve = curveOf(row);
    curve[(row * 37) % curve.length] += Math.max(...curve) - Math.min(...curve);
  },
  "a curve in 25 is saturated"({ curveOf }, chosen) {
    for (const curve of chosen.map(curveOf)) {
      const [low, high] = [Math.min(...curve), Math.max(...curve)];
      curve.set(curve.map((value) => Math.min(low + 4 * (value - low), high + (high - low) / 2)));
    }
  },
};

const RARE = "none, but the high values are rare";

function inRandomOrder(items, seed) {
  const random = mersenne(seed);
  return items
    .map((item) => [uniformFloat64(random), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

/** The lowest 40% and four of the highest tenth, to be tested on the rest of that tenth. */
function withRareHighs({ train, test }, response, seed) {
  const { rows, take } = pooled([train, test], response);
  const highest = inRandomOrder(rows.slice(0.9 * rows.length), seed);
  const lowest = rows.slice(0, 0.4 * rows.length);
  return { train: take([...lowest, ...highest.slice(0, 4)]), test: take(highest.slice(4)) };
}

function spoiled(train, response, mistake, seed) {
  const values = Array.from(train.columns[response]);
  const shuffled = inRandomOrder(
    range(train.rows).filter((row) => values[row] !== null),
    seed,
  );
  const count = Math.round(shuffled.length / 25);
  const { grid } = train.curves;
  const curves = train.curves.values.slice();
  const curveOf = (row) => curves.subarray(row * grid.length, (row + 1) * grid.length);
  mistake({ values, curveOf }, shuffled.slice(0, count), shuffled.slice(count));
  return {
    ...train,
    columns: { ...train.columns, [response]: values },
    curves: { grid, values: curves },
  };
}

async function measure(task, mistakes) {
  const { train, test } = await loadTask(task);
  const { response, group } = task;
  function run(name, robust) {
    const runs = range(Number(flags.seeds)).map((index) => {
      const seed = index + 1;
      const split =
        name === RARE
          ? withRareHighs({ train, test }, response, seed)
          : { train: spoiled(train, response, MISTAKES[name], seed), test };
      const model = fit(split.train, { response, group, robust, seed });
      const { error, setAside = [] } = summarize(model);
      return [evaluate(model, split.test).rmse, error.rmse, setAside.length];
    });
    const [rmse, claimed, setAside] = range(3).map((k) => mean(runs.map((one) => one[k])));
    return { rmse, claimed, setAside };
  }
  const asPublished = run("none", false);
  const results = mistakes.map((name) => {
    const clean = name === RARE ? run(RARE, false) : asPublished;
    const { rmse, claimed, setAside } = run(name, true);
    return { error: rmse / clean.rmse, claimed: claimed / clean.claimed, setAside };
  });
  const shown = results.map(
    ({ error, claimed, setAside }) =>
      `${error.toFixed(2)} ${claimed.toFixed(2)} (${setAside.toFixed(1)})`,
  );
  console.error(`${task.set} ${response}: ${shown.join(", ")}`);
  return results;
}

const mistakes = Object.keys(MISTAKES)
  .toSpliced(1, 0, RARE)
  .filter((name) => name.match(flags.only));
const byTask = [];
for (const task of [...TASKS, ...FURTHER].filter(({ set, response }) =>
  `${set} ${response}`.match(flags.tasks),
)) {
  byTask.push(await measure(task, mistakes));
}
if (byTask.length > 0) {
  const rows = mistakes.map((name, k) => [
    name,
    ...["error", "claimed"].flatMap((key) => {
      const ratios = byTask.map((results) => results[k][key]);
      return [geometricMean(ratios).toFixed(3), Math.max(...ratios).toFixed(2)];
    }),
  ]);
  console.log(markdown(["mistake", "test error", "its worst", "claimed error", "its worst"], rows));
} else {
  console.log(`Skipped: no such task is in ${DATA}. CVMA_DATA names the folder of public data.`);
}
