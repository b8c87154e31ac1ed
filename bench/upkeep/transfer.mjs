import { readFileSync } from "node:fs";
import { join } from "node:path";
import { evaluate, fit } from "cvma";
import { readTable } from "cvma/table";
import { select, transfer } from "cvma/upkeep";
import { DATA } from "../public-tasks.mjs";
import { markdown } from "../tables.mjs";
import { mean, percent, range, takeRows } from "./rows.mjs";

const CASES = [
  ["corn", "protein", "m5", "mp5"],
  ["corn", "oil", "m5", "mp6"],
  ["corn", "starch", "mp5", "mp6"],
  ["corn", "moisture", "mp6", "m5"],
  ["corn", "moisture", "m5", "mp5"],
  ["corn", "protein", "mp5", "mp6"],
  ["tablets", "assay", "instrument1", "instrument2"],
  ["tablets", "assay", "instrument2", "instrument1"],
];

async function load(set, instrument) {
  const table = await readTable(
    readFileSync(join(DATA, `corpus/${set}_transfer-${instrument}.csv`)),
  );
  const part = (name) =>
    takeRows(
      table,
      range(table.rows).filter((row) => table.columns.set[row] === name),
    );
  return { train: part("train"), test: part("test") };
}

async function measure([set, response, from, to]) {
  const [first, second] = [await load(set, from), await load(set, to)];
  const model = fit(first.train, { response });
  const ofSecond = evaluate(fit(second.train, { response }), second.test).rmse;
  const worse = Math.max(evaluate(model, first.test).rmse, ofSecond);
  function moved(count, isPaired) {
    const rows = select(first.train, { count }).rows.map((row) => row - 1);
    const samples = takeRows(second.train, rows);
    const result = isPaired
      ? transfer(
          model,
          { ...samples, columns: { id: samples.columns.id } },
          { from: takeRows(first.train, rows) },
        )
      : transfer(model, samples);
    return evaluate(result, second.test, { interval: 0.9 });
  }
  const runs = [moved(12, true), moved(8, true), moved(12, false)];
  return {
    name: `${set} ${response}, ${from} to ${to}`.replaceAll("instrument", ""),
    worse,
    ratios: [evaluate(model, second.test), ...runs].map(({ rmse }) => rmse / worse),
    shares: [runs[0].coverage, runs[0].flagged / runs[0].rows],
  };
}

const results = [];
for (const one of CASES) results.push(await measure(one));
const overall = {
  name: "all",
  ratios: range(4).map((k) => Math.exp(mean(results.map(({ ratios }) => Math.log(ratios[k]))))),
  shares: range(2).map((k) => mean(results.map(({ shares }) => shares[k]))),
};
const header = [
  "case",
  "the worse instrument's RMSE",
  "untransferred",
  "12 pairs",
  "8 pairs",
  "12 reference values",
  "90% intervals cover",
  "flagged",
];
const cellsOf = ({ name, worse, ratios, shares }) => [
  name,
  worse?.toPrecision(3) ?? "",
  ...ratios.map((ratio) => ratio.toFixed(2)),
  ...shares.map(percent),
];
console.log(`${markdown(header, [...results, overall].map(cellsOf))}\n`);
