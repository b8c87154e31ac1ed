// npm run bench:accuracy -- [--seeds 5] [--only PATTERN] [--further] [--nested] [--weighting cv]
// The default fit's error on public data, against tuned PLS's on the same rows and inputs.
// The tasks' lists hold PLS's test errors, which baselines/tuned_pls.py computes.
// --further takes the tasks that did not shape the candidates.
// With --nested the test rows stay unseen, and three outer folds of the training rows are scored.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { evaluate, fit, summarize } from "cvma";
import { PYTHON } from "./processes.mjs";
import { DATA, FURTHER, range, readSplit, splitText, TASKS, taskText } from "./public-tasks.mjs";
import { markdown } from "./tables.mjs";

const OUTER_FOLDS = 3;

const { values: flags } = parseArgs({
  options: {
    seeds: { type: "string", default: "5" },
    only: { type: "string", default: "" },
    further: { type: "boolean", default: false },
    nested: { type: "boolean", default: false },
    weighting: { type: "string" },
  },
});
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const digits = (value) => value.toPrecision(3);

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return mean([sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]]);
}

function outerSplits({ group }, train) {
  const units = new Map();
  function unitOf(row, cell) {
    const key = group ? cell(group) : row;
    if (!units.has(key)) units.set(key, units.size);
    return units.get(key);
  }
  return range(OUTER_FOLDS).map((fold) =>
    splitText(train, (row, cell) => unitOf(row, cell) % OUTER_FOLDS === fold),
  );
}

function tunedPls({ response, group }, { train, test }) {
  const folder = mkdtempSync(join(tmpdir(), "cvma-bench-"));
  const list = join(folder, "tasks.json");
  try {
    writeFileSync(join(folder, "train.csv"), train);
    writeFileSync(join(folder, "test.csv"), test);
    writeFileSync(
      list,
      JSON.stringify([{ response, group, train: "train.csv", test: "test.csv" }]),
    );
    execFileSync(PYTHON, ["bench/baselines/tuned_pls.py", list], {
      env: { ...process.env, OPENBLAS_NUM_THREADS: "1" },
    });
    return JSON.parse(readFileSync(list, "utf8"))[0].pls;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function runSeeds({ response, group }, split) {
  const { train, test } = await readSplit(split);
  return range(Number(flags.seeds)).map((index) => {
    const model = fit(train, { response, group, weighting: flags.weighting, seed: index + 1 });
    const { rows, error } = summarize(model);
    return { ...evaluate(model, test, { interval: 0.9 }), rows, claimed: error.rmse };
  });
}

async function measure(task) {
  const text = taskText(task);
  const splits = flags.nested ? outerSplits(task, text.train) : [text];
  const runs = [];
  for (const split of splits) runs.push(...(await runSeeds(task, split)));
  const average = (key) => mean(runs.map((run) => run[key]));
  const pls = flags.nested ? mean(splits.map((split) => tunedPls(task, split))) : task.pls;
  const [ratio, coverage] = [average("rmse") / pls, average("coverage")];
  const cells = [
    `${task.set}, ${task.response}`,
    Math.round(average("rows")),
    digits(pls),
    digits(average("rmse")),
    ratio.toFixed(2),
    digits(average("claimed")),
    `${Math.round(100 * coverage)}%`,
  ];
  return { ratio, coverage, cells };
}

function overall(results) {
  const ratios = results.map(({ ratio }) => ratio);
  const coverage = median(results.map((result) => result.coverage));
  return (
    `Over tuned PLS's error: geometric mean ${Math.exp(mean(ratios.map(Math.log))).toFixed(3)}, ` +
    `median ${median(ratios).toFixed(3)}, worst ${Math.max(...ratios).toFixed(3)}, ` +
    `${ratios.filter((ratio) => ratio > 1).length} of ${ratios.length} lost. ` +
    `Median coverage of 90% intervals: ${coverage.toFixed(3)}.`
  );
}

const tasks = (flags.further ? FURTHER : TASKS).filter(({ set, response }) =>
  `${set} ${response}`.match(flags.only),
);
if (tasks.length > 0) {
  const results = [];
  for (const task of tasks) {
    console.error(`Fitting ${task.set} ${task.response}`);
    results.push(await measure(task));
  }
  const header = ["task", "rows", "tuned PLS", "cvma", "ratio", "cvma's estimate", "coverage"];
  console.log(
    `${markdown(
      header,
      results.map(({ cells }) => cells),
    )}\n\n${overall(results)}`,
  );
} else {
  console.log(`Skipped: no such task is in ${DATA}. CVMA_DATA names the folder of public data.`);
}
