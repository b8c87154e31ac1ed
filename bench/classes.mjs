// npm run bench:classes -- [--seeds 3] [--only PATTERN] [--nested]
// The default fit of classes on public data, beside tuned PLS-DA on the same rows.
// With --nested the test rows stay unseen, and five outer folds of the training rows are scored.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { evaluate, fit, predict, summarize, validate } from "cvma";
import { readTable } from "cvma/table";
import { DATA } from "./public-tasks.mjs";
import { markdown } from "./tables.mjs";

const CORPUS = join(DATA, "corpus");
const OUTER_FOLDS = 5;

const { values: flags } = parseArgs({
  options: {
    seeds: { type: "string", default: "3" },
    only: { type: "string", default: "" },
    nested: { type: "boolean", default: false },
  },
});
const SEEDS = Array.from({ length: Number(flags.seeds) }, (_, index) => index + 1);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const mean = (values) => sum(values) / values.length;
const percent = (share) => `${Math.round(100 * share)}%`;

async function load({ name, group }, folder = CORPUS) {
  const read = (part) => readTable(readFileSync(join(folder, `${name}-${part}.csv`)));
  const options = { response: "class", classes: true, group: group ?? undefined };
  return { name, train: await read("train"), test: await read("test"), options };
}

function withLabels(data, labels) {
  return { ...data, columns: { ...data.columns, class: labels } };
}

/** Whole groups change labels, by a fixed sequence. */
function shuffled({ train, options }, seed) {
  const labels = Array.from(train.columns.class);
  const units = options.group ? Array.from(train.columns[options.group]) : [...labels.keys()];
  const distinct = [...new Set(units)];
  const keyOf = (unit) => Math.sin(seed * 7919 + 104729 * distinct.indexOf(unit) ** 1.5);
  const order = distinct.toSorted((a, b) => keyOf(a) - keyOf(b));
  return withLabels(
    train,
    units.map((unit) => labels[units.indexOf(order[distinct.indexOf(unit)])]),
  );
}

/** Each class is left out in turn, where that leaves two. */
function shareCaught({ train, test, options }) {
  const names = [...new Set(Array.from(train.columns.class))];
  if (names.length < 3) return "";
  const flagged = names.flatMap((name) => {
    const labels = Array.from(train.columns.class, (label) => (label === name ? null : label));
    const model = fit(withLabels(train, labels), options);
    return [train, test].flatMap((data) =>
      predict(model, data).flag.filter((_, row) => data.columns.class[row] === name),
    );
  });
  return percent(mean(flagged.map((flag) => Number(flag !== ""))));
}

function onTestRows(set) {
  const { name, train, test, options } = set;
  const runs = SEEDS.map((seed) =>
    evaluate(fit(train, { ...options, seed }), test, { interval: 0.9 }),
  );
  const average = (key) => mean(runs.map((run) => run[key]));
  const { methods } = validate(train, { ...options, test, repeats: SEEDS.length });
  const ofNoise = SEEDS.map((seed) => summarize(fit(shuffled(set, seed), options)).error);
  const largest = Math.max(...ofNoise[0].classes.map(({ rows }) => rows)) / train.rows;
  const rows = average("rows");
  const result = {
    rows,
    pls: methods.pls.wrong,
    wrong: rows * (1 - average("accuracy")),
    brier: average("brier"),
    covered: rows * average("coverage"),
  };
  const cells = [
    name,
    rows,
    result.pls.toFixed(1),
    result.wrong.toFixed(1),
    result.brier.toFixed(3),
    percent(average("coverage")),
    percent(average("flagged") / rows),
    shareCaught(set),
    `${percent(mean(ofNoise.map(({ accuracy }) => accuracy)))} (${percent(largest)})`,
  ];
  return { ...result, cells };
}

function printTestRows(sets) {
  const results = sets.map(onTestRows);
  const total = (key) => sum(results.map((result) => result[key]));
  const header = [
    "set",
    "test rows",
    "wrong by PLS-DA",
    "wrong by cvma",
    "Brier score",
    "90% sets cover",
    "flagged",
    "flagged, of a class left out",
    "claimed with shuffled labels (largest class)",
  ];
  const all = [
    "all",
    total("rows"),
    total("pls").toFixed(1),
    total("wrong").toFixed(1),
    (total("brier") / results.length).toFixed(3),
    percent(total("covered") / total("rows")),
    "",
    "",
    "",
  ];
  console.log(markdown(header, [...results.map(({ cells }) => cells), all]));
}

function printNested(sets) {
  const shown = ["steady", "cv", "equal", "best", "pls"];
  const rows = sets.map(({ name, train, options }) => {
    const outer = { outerFolds: OUTER_FOLDS, repeats: SEEDS.length };
    const { methods } = validate(train, { ...options, ...outer });
    const describe = ({ wrong, brier }) => `${wrong.toFixed(1)}, ${brier?.toFixed(3) ?? "n/a"}`;
    return [name, ...shown.map((method) => describe(methods[method]))];
  });
  console.log(markdown(["rows wrong, and Brier score", ...shown], rows));
}

/** Sets of the UCR archive, beside the published accuracies on the archive's own split. */
async function printPublished() {
  const folder = join(DATA, "further");
  const published = Object.entries(
    JSON.parse(readFileSync(join(folder, "published.json"), "utf8")),
  );
  const rows = [];
  for (const [name, { archive, results }] of published.filter(([name]) => name.match(flags.only))) {
    const { train, test, options } = await load({ name }, folder);
    const own = mean(
      SEEDS.map((seed) => evaluate(fit(train, { ...options, seed }), test).accuracy),
    );
    const { pls } = validate(train, { ...options, test, repeats: SEEDS.length }).methods;
    rows.push([archive, test.rows, ...[own, pls.accuracy, ...Object.values(results)].map(percent)]);
  }
  const header = [
    "accuracy",
    "test rows",
    "cvma",
    "PLS-DA",
    ...Object.keys(published[0][1].results),
  ];
  if (rows.length > 0) console.log(`\n${markdown(header, rows)}`);
}

/** Five classes against one number, on the same curves. The best of five runs of each. */
function printTime({ train, options }) {
  const labels = Array.from(train.columns.class);
  const names = [...new Set(labels)];
  const numbers = labels.map((label, row) => names.indexOf(label) + Math.sin(row));
  const ofNumber = withLabels(train, numbers);
  const fits = [() => fit(train, options), () => fit(ofNumber, { response: "class" })];
  const times = fits.map(() => Infinity);
  for (let run = 0; run < 5; run++) {
    fits.forEach((work, k) => {
      const start = performance.now();
      work();
      times[k] = Math.min(times[k], performance.now() - start);
    });
  }
  const ratio = (times[0] / times[1]).toFixed(2);
  console.log(`\nOn phoneme, five classes take ${ratio} times as long as one number.`);
}

if (existsSync(CORPUS)) {
  const listed = JSON.parse(readFileSync(join(CORPUS, "manifest.json"), "utf8")).filter(
    ({ name, kind }) => kind === "classification" && name.match(flags.only),
  );
  const sets = await Promise.all(listed.map((set) => load(set)));
  if (sets.length > 0) (flags.nested ? printNested : printTestRows)(sets);
  if (!flags.nested) await printPublished();
  const phoneme = sets.find(({ name }) => name === "phoneme");
  if (phoneme) printTime(phoneme);
} else {
  console.log(`Skipped: there is no ${CORPUS}. CVMA_DATA names the folder of public data.`);
}
