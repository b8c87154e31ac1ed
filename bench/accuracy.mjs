// npm run bench:accuracy -- [--seeds 5] [--only PATTERN]
// The default fit's test error on public data, against tuned PLS.
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { evaluate, fit, summarize } from "cvma";
import { DATA, loadTask, TASKS } from "./public-tasks.mjs";
import { markdown } from "./tables.mjs";

const { values: flags } = parseArgs({
  options: { seeds: { type: "string", default: "5" }, only: { type: "string", default: "" } },
});
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const digits = (value) => value.toPrecision(3);

async function measure(task) {
  const { train, test } = await loadTask(task);
  const runs = Array.from({ length: Number(flags.seeds) }, (_, index) => {
    const start = performance.now();
    const model = fit(train, { response: task.response, scalars: task.scalars, seed: index + 1 });
    const seconds = (performance.now() - start) / 1000;
    return { seconds, reported: summarize(model).error.rmse, ...evaluate(model, test) };
  });
  const all = (key) => runs.map((run) => run[key]);
  const ratio = mean(all("rmse")) / task.pls;
  const cells = [
    task.data,
    task.response,
    digits(task.pls),
    digits(mean(all("rmse"))),
    `${digits(Math.min(...all("rmse")))} to ${digits(Math.max(...all("rmse")))}`,
    ratio.toFixed(2),
    digits(mean(all("reported"))),
    `${Math.min(...all("seconds")).toFixed(2)} s`,
  ];
  return { ratio, cells };
}

if (existsSync(DATA)) {
  const results = [];
  for (const task of TASKS.filter(({ data, response }) =>
    `${data} ${response}`.match(flags.only),
  )) {
    console.error(`Fitting ${task.data} ${task.response}`);
    results.push(await measure(task));
  }
  const header = [
    "data",
    "response",
    "tuned PLS",
    "cvma",
    "over the seeds",
    "ratio",
    "its own estimate",
    "one fit",
  ];
  const overall = Math.exp(mean(results.map(({ ratio }) => Math.log(ratio))));
  const last = header.map(
    (name) => ({ data: "geometric mean", ratio: overall.toFixed(3) })[name] ?? "",
  );
  console.log(markdown(header, [...results.map(({ cells }) => cells), last]));
} else {
  console.log(`Skipped: there is no ${DATA}. Set CVMA_DATA to the folder of public data.`);
}
