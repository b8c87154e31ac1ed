// npm run bench:questions -- [--replications 100] [--only PATTERN]
// Seeded simulations of --top, --screen and --parsimony.
import { parseArgs } from "node:util";
import { evaluate, fit, summarize } from "cvma";
import { simulate } from "cvma/simulate";
import { DESIGNS, draw, normalCdf, normals, randomStream } from "../build/bench/internals.js";
import { markdown } from "./tables.mjs";

const { values: flags } = parseArgs({
  options: {
    replications: { type: "string", default: "100" },
    only: { type: "string", default: "" },
  },
});
const seeds = Array.from({ length: Number(flags.replications) }, (_, index) => index + 1);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const names = (count, prefix = "x") => Array.from({ length: count }, (_, j) => `${prefix}${j + 1}`);
const NOISE = names(950, "noise");

function withError(values) {
  const centre = mean(values);
  const error = Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
  return `${centre.toFixed(3)} ± ${error.toFixed(3)}`;
}

function design1(rows, seed, noiseColumns = []) {
  const data = simulate({ design: 1, rows, r2: 0.5, seed });
  const random = randomStream(seed, 99);
  for (const name of noiseColumns) data.columns[name] = normals(rows, random);
  return data;
}

/** The mean test MSE under `options` over that under `baseline`. */
function errorRatio(options, baseline, noiseColumns) {
  const pairs = seeds.map((seed) => {
    const [train, test] = [design1(200, seed, noiseColumns), design1(1000, -seed, noiseColumns)];
    return [options, baseline].map(
      (tried) => evaluate(fit(train, { response: "y", seed, ...tried }), test).rmse ** 2,
    );
  });
  const scale = mean(pairs.map(([, theirs]) => theirs));
  return withError(pairs.map(([ours, theirs]) => 1 + (ours - theirs) / scale));
}

function skillOnNoise(seed) {
  const data = design1(200, seed, NOISE);
  const y = normals(200, randomStream(seed, 98));
  const { error } = summarize(
    fit({ ...data, columns: { ...data.columns, y } }, { response: "y", scalars: NOISE, seed }),
  );
  const centre = mean(y);
  return 1 - error.rmse ** 2 / mean(y.map((value) => (value - centre) ** 2));
}

function weightOnTruth(seed, parsimony) {
  const random = randomStream(seed, 97);
  const { data, scores } = draw(DESIGNS[1], 2000, 0.5, random);
  const { x1, x2 } = data.columns;
  const xi = (row, k) => normalCdf(scores.values[row * scores.columns + k]);
  // The mean has variance 3 + 1/2 + 3/4, and R² is 0.8.
  const y = normals(2000, random).map(
    (error, row) =>
      x1[row] +
      x2[row] +
      Math.sin(2 * Math.PI * xi(row, 0)) +
      3 * (xi(row, 1) - 0.5) +
      Math.sqrt(4.25 / 4) * error,
  );
  const options = {
    response: "y",
    scalars: names(5),
    candidates: "nested",
    components: 3,
    parsimony,
    seed,
  };
  const { candidates } = summarize(fit({ ...data, columns: { ...data.columns, y } }, options));
  return candidates.find(
    ({ scalars, components }) => scalars.length === 2 && components.length === 2,
  ).weight;
}

const ALL_SUBSETS = { scalars: names(6), candidates: "subsets", components: 4 };
const NESTED = { candidates: "nested", components: 3 };
const MANY = [...NOISE.slice(0, 400), ...names(5), ...NOISE.slice(400)];
const MEASURES = {
  "auto: test MSE with 950 noise columns, over that without": () =>
    errorRatio({ scalars: MANY }, { scalars: names(5) }, NOISE),
  "nested, --top 10: the same": () =>
    errorRatio({ ...NESTED, scalars: MANY, top: 10 }, { ...NESTED, scalars: names(5) }, NOISE),
  "auto: R² claimed for pure noise, with 950 columns": () => withError(seeds.map(skillOnNoise)),
  "--screen 24: test MSE over that of all 945 subsets": () =>
    errorRatio({ ...ALL_SUBSETS, screen: 24 }, ALL_SUBSETS),
  "--parsimony: weight on the true candidate": () =>
    withError(seeds.map((seed) => weightOnTruth(seed, true))),
  "without --parsimony: the same": () => withError(seeds.map((seed) => weightOnTruth(seed, false))),
};

const wanted = Object.entries(MEASURES).filter(([name]) => name.match(flags.only));
const rows = wanted.map(([name, measure]) => {
  console.error(`Measuring ${name}`);
  return [name, measure()];
});
console.log(markdown(["measure", "mean ± standard error"], rows));
