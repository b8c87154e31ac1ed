// npm run bench:samples -- [--seed 1] [--only beyond,batches,intervals,gaps,correction]
// The default fit on samples unlike its training rows, and how well its intervals follow the sample.
import { parseArgs } from "node:util";
import { evaluate, fit, predict, summarize } from "cvma";
import { transfer } from "cvma/upkeep";
import { BEYOND, FURTHER, loadTask, pooled, range, TASKS } from "./public-tasks.mjs";
import { markdown } from "./tables.mjs";
import { mean } from "./upkeep/rows.mjs";

const { values: flags } = parseArgs({
  options: { seed: { type: "string", default: "1" }, only: { type: "string", default: "" } },
});
const LEVEL = 0.9;

const geometric = (values) => Math.exp(mean(values.map(Math.log)));
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const fixed = (value) => value.toFixed(3);
const nameOf = ({ set, response }) => `${set}, ${response}`;
const taskOf = (set) => TASKS.find((task) => task.set === set);
const fitTask = (data, { response, group }) =>
  fit(data, { response, group, seed: Number(flags.seed) });

/** NumPy's. */
function quantile(sorted, share) {
  const at = share * (sorted.length - 1);
  return sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)]);
}

async function poolOf(task) {
  const { train, test } = await loadTask(task);
  return pooled([train, test], task.response);
}

function scoredRows(model, data, response, options) {
  const { prediction, lower, upper, flag } = predict(model, data, { interval: LEVEL, ...options });
  return Array.from(data.columns[response], (truth, row) => {
    const miss = Math.max(0, lower[row] - truth, truth - upper[row]);
    const score = upper[row] - lower[row] + (2 / (1 - LEVEL)) * miss;
    return { truth, prediction: prediction[row], flag: flag[row], covers: miss === 0, score };
  }).filter(({ truth, score }) => truth !== null && Number.isFinite(score));
}

const coverage = (rows) => mean(rows.map(({ covers }) => Number(covers)));

async function beyond() {
  const lines = [];
  for (const task of BEYOND) {
    const { rows, take } = await poolOf(task);
    const values = rows.map(({ value }) => value);
    const [a, b, c, d] = [0.1, 0.2, 0.8, 0.9].map((share) => quantile(values, share));
    const model = fitTask(take(rows.filter(({ value }) => value >= b && value <= c)), task);
    const outer = take(rows.filter(({ value }) => value < a || value > d));
    const scores = evaluate(model, outer, { interval: LEVEL });
    lines.push([nameOf(task), scores.rmse / task.pls, scores.coverage]);
  }
  const ratios = lines.map(([, ratio]) => ratio);
  const { rows, take } = await poolOf(taskOf("shootout"));
  const inRange = (value) => value >= 180 && value <= 205;
  const model = fitTask(take(rows.filter(({ value }) => inRange(value))), taskOf("shootout"));
  const far = scoredRows(
    model,
    take(rows.filter(({ value }) => value < 170 || value > 215)),
    "assay",
  );
  return [
    ["beyond the range", "error over PLS's", "coverage"],
    ...lines.map(([name, ratio, covered]) => [name, fixed(ratio), percent(covered)]),
    ["mean", fixed(geometric(ratios)), percent(mean(lines.map((line) => line[2])))],
    ["worst", fixed(Math.max(...ratios)), ""],
    [
      `of ${far.length} far tablets, read in range`,
      far.filter((one) => inRange(one.prediction)).length,
      "",
    ],
    ["of the same, with no flag", far.filter(({ flag }) => !flag).length, ""],
  ];
}

async function batches() {
  const lines = [];
  for (const task of FURTHER.filter(({ batch }) => batch)) {
    const { train, test } = await loadTask(task);
    const model = fitTask(train, task);
    const { error, batch } = summarize(model);
    const scores = evaluate(model, test, { interval: LEVEL });
    const figures = [scores.rmse / task.pls, error.rmse / scores.rmse, scores.coverage];
    lines.push({ name: nameOf(task), found: batch?.levels ?? "none", figures });
  }
  const all = (k) => lines.map(({ figures }) => figures[k]);
  const written = ([ratio, claimed, covered]) => [fixed(ratio), fixed(claimed), percent(covered)];
  return [
    ["new batches", "batches found", "error over PLS's", "claimed over true", "coverage"],
    ...lines.map(({ name, found, figures }) => [name, found, ...written(figures)]),
    ["mean", "", ...written([geometric(all(0)), geometric(all(1)), mean(all(2))])],
  ];
}

async function intervals() {
  const lines = [];
  for (const task of TASKS) {
    const { train, test } = await loadTask(task);
    const model = fitTask(train, task);
    const [varying, constant] = ["varying", "constant"].map((widths) =>
      scoredRows(model, test, task.response, { widths }),
    );
    const score = (rows) => mean(rows.map((row) => row.score));
    const top = varying
      .toSorted((a, b) => b.prediction - a.prediction)
      .slice(0, Math.ceil(varying.length / 4));
    const ratio = evaluate(model, test).rmse / task.pls;
    lines.push([
      nameOf(task),
      ratio,
      score(varying) / score(constant),
      coverage(varying),
      coverage(top),
    ]);
  }
  const all = (k) => lines.map((line) => line[k]);
  lines.push(["mean", geometric(all(1)), geometric(all(2)), mean(all(3)), mean(all(4))]);
  return [
    ["intervals", "error over PLS's", "score over constant's", "coverage", "in the top quarter"],
    ...lines.map(([name, ...rest]) => [name, ...rest.map((v, k) => (k < 2 ? fixed : percent)(v))]),
  ];
}

async function gaps() {
  const shares = [0.1, 0.25, 0.75];
  const lines = [];
  for (const task of ["nirsoil", "tecator", "shootout", "wheat_kernels"].map(taskOf)) {
    const { train, test } = await loadTask(task);
    const model = fitTask(train, task);
    const { grid, values } = test.curves;
    const covered = shares.map((share) => {
      const isSeen = (at) => at % grid.length < (1 - share) * grid.length;
      const curves = { grid, values: values.map((value, at) => (isSeen(at) ? value : NaN)) };
      return percent(coverage(scoredRows(model, { ...test, curves }, task.response)));
    });
    lines.push([nameOf(task), ...covered]);
  }
  return [
    ["coverage with gaps", ...shares.map((share) => `last ${percent(share)} lost`)],
    ...lines,
  ];
}

/** Twenty rows of the test set get a reference value, and the rest are scored. */
async function correction() {
  const lines = [];
  for (const task of ["cassava_carotene", "wheat_kernels"].map(taskOf)) {
    const { train, test } = await loadTask(task);
    const { rows, take } = pooled([train, test], task.response);
    const named = (some) => {
      const data = take(some);
      const batch = some
        .toSorted((a, b) => a.place - b.place)
        .map(({ table }) => (table === test ? "new" : "old"));
      return { ...data, columns: { ...data.columns, batch } };
    };
    const [old, fresh] = [train, test].map((table) => rows.filter((row) => row.table === table));
    const first = fitTask(train, task);
    const runs = range(3).map((draw) => {
      const inOrder = fresh.toSorted((a, b) => a.place - b.place);
      const known = range(20).map((k) => inOrder[Math.floor(((k + draw / 3) * fresh.length) / 20)]);
      const rest = named(fresh.filter((row) => !known.includes(row)));
      const models = [
        first,
        fitTask(take([...old, ...known]), task),
        fit(named([...old, ...known]), { response: task.response, batch: "batch" }),
        transfer(first, take(known)),
      ];
      return models.map((model) => evaluate(model, rest).rmse);
    });
    lines.push([nameOf(task), ...range(4).map((k) => fixed(mean(runs.map((run) => run[k]))))]);
  }
  return [
    ["RMSE on a new batch", "as it was", "refitted", "with its batch named", "transferred"],
    ...lines,
  ];
}

for (const [name, part] of Object.entries({ beyond, batches, intervals, gaps, correction })) {
  if (flags.only && !flags.only.split(",").includes(name)) continue;
  const [header, ...rows] = await part();
  console.log(`${markdown(header, rows)}\n`);
}
