// npm run bench:trust -- [--replications 200] [--candidates auto] [--only PATTERN]
// How often intervals cover, and flags fire.
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { evaluate, fit, predict } from "cvma";
import { simulate } from "cvma/simulate";
import { DATA, loadTask, TASKS } from "./public-tasks.mjs";
import { markdown } from "./tables.mjs";

const { values: flags } = parseArgs({
  options: {
    replications: { type: "string", default: "200" },
    candidates: { type: "string", default: "auto" },
    only: { type: "string", default: "" },
  },
});
const NOT_SPECTRA = /electricity|medfly/;
const sum = (values) => values.reduce((a, b) => a + b, 0);
const percent = (share) => `${(100 * share).toFixed(1)}%`;

function simulatedRow(design, rows) {
  const runs = Array.from({ length: Number(flags.replications) }, (_, index) => {
    const seed = index + 1;
    const options = {
      response: "y",
      scalars: ["x1", "x2", "x3", "x4", "x5"],
      candidates: flags.candidates,
      seed,
    };
    const model = fit(simulate({ design, rows, seed }), options);
    const test = simulate({ design, rows: 500, seed: -seed });
    return ["constant", "varying"].map((widths) =>
      evaluate(model, test, { interval: 0.9, widths }),
    );
  });
  const mean = (kind, key) => sum(runs.map((run) => run[kind][key])) / runs.length;
  return [
    design,
    rows,
    percent(mean(0, "coverage")),
    percent(mean(1, "coverage")),
    (mean(1, "width") / mean(0, "width")).toFixed(3),
  ];
}

/** Each changes one spectrum in place. A spike is a quarter of its range, somewhere else in each. */
const CHANGES = {
  "as measured": () => {},
  "times ten": (curve) => curve.set(curve.map((value) => 10 * value)),
  reversed: (curve) => curve.reverse(),
  spiked(curve, row) {
    curve[(row * 37) % curve.length] += (Math.max(...curve) - Math.min(...curve)) / 4;
  },
};

function countFlagged(model, test, change) {
  const { grid } = test.curves;
  const values = test.curves.values.slice();
  for (let row = 0; row < test.rows; row++)
    change(values.subarray(row * grid.length, (row + 1) * grid.length), row);
  return predict(model, { ...test, curves: { grid, values } }).flag.filter(Boolean).length;
}

async function publicTables() {
  const coverages = [];
  const flagged = new Map();
  for (const task of TASKS) {
    const { train, test } = await loadTask(task);
    const model = fit(train, { response: task.response, group: task.group });
    const { rows, coverage } = evaluate(model, test, { interval: 0.9 });
    coverages.push([`${task.set} ${task.response}`, rows, coverage * rows]);
    if (NOT_SPECTRA.test(task.set) || flagged.has(task.set)) continue;
    flagged.set(task.set, [
      task.set,
      test.rows,
      ...Object.values(CHANGES).map((change) => countFlagged(model, test, change)),
    ]);
  }
  const withPooled = (rows) =>
    [
      ...rows,
      rows[0].map((_, column) => (column === 0 ? "pooled" : sum(rows.map((row) => row[column])))),
    ].map(([name, count, ...hits]) => [
      name,
      count,
      ...hits.map((flagged) => percent(flagged / count)),
    ]);
  return [
    markdown(["task", "test rows", "90% intervals cover"], withPooled(coverages)),
    markdown(
      ["flagged in", "test rows", ...Object.keys(CHANGES)],
      withPooled([...flagged.values()]),
    ),
  ];
}

if ("public".match(flags.only)) {
  console.log(
    existsSync(DATA)
      ? `${(await publicTables()).join("\n\n")}\n`
      : `Skipped the public data: there is no ${DATA}.\n`,
  );
}
if ("designs".match(flags.only)) {
  const rows = [1, 2, 3].flatMap((design) => [50, 200].map((count) => simulatedRow(design, count)));
  console.log(
    markdown(
      [
        "design",
        "rows",
        "constant widths cover",
        "varying widths cover",
        "their width over constant",
      ],
      rows,
    ),
  );
}
