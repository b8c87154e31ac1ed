// A model that the command fitted, with its training files, gives the recipe that fits it again.
import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { modelChecksum } from "../../src/model/format/checksum";
import { parseModel } from "../../src/model/format/parse";
import { toggled } from "../../src/web/inputs/exclusions";
import { describeCarried, describeExcluded } from "../../src/web/inputs/recipe";
import { isOutdated } from "../../src/web/state/derived";
import { adoptComparison, askComparison, showModel } from "../../src/web/state/models";
import { adoptRecovered, restoreRecipe } from "../../src/web/state/recovery";
import { changeJob, Store, set } from "../../src/web/state/store";
import { fit } from "../../src/web/work/fitting";
import { read } from "../../src/web/work/reading";
import { recover } from "../../src/web/work/recovering";
import { scratchFolder } from "../support/command";
import { labRows } from "../support/lab-table";
import { asText } from "../support/tables";

vi.mock("../../src/web/work/progress", () => ({ onProgress() {} }));
vi.stubGlobal("navigator", { hardwareConcurrency: 1 });

const { path, write, cvma } = scratchFolder();
const [HEADER, ...ROWS] = labRows();
const CURVE = HEADER.indexOf("900");
const FILES = {
  "lab.csv": [HEADER, ...ROWS],
  "early.csv": [HEADER, ...ROWS.slice(0, 20)],
  "late.csv": [HEADER, ...ROWS.slice(20)],
  "scans.csv": [HEADER, ...ROWS].map((row) => [row[0], ...row.slice(CURVE)]),
  "values.csv": [HEADER, ...ROWS].map((row) => row.slice(0, CURVE)),
  "unnamed.csv": [HEADER, ...ROWS].map((row) => row.slice(1)),
  "torn.csv": [HEADER, ...ROWS.with(3, ROWS[3].with(CURVE + 4, "oops"))],
  "long.csv": [
    ["id", "fat", "t", "y"],
    ...ROWS.flatMap((row) => row.slice(CURVE).map((y, t) => [row[0], row[1], t, y])),
  ],
};
for (const [name, rows] of Object.entries(FILES)) write(name, asText(rows));

const picked = (name, rows = FILES[name]) => ({ name, file: new File([asText(rows)], name) });
const sourceOf = (...files) => ({ files, joined: [], typed: {} });

function fitted(line) {
  expect(cvma(`fit ${line} --workers 1 --out model.json`).status).toBe(0);
  return parseModel(readFileSync(path("model.json"), "utf8"));
}

/** The page, with the test in the workers' place. */
async function loaded(list, training, change = adoptRecovered) {
  const store = new Store();
  store.update(
    set({ models: { list, origin: "" }, sources: { ...store.state.sources, training } }),
  );
  store.update(change(structuredClone(await recover(...store.state.jobs.recover.inputs))));
  const result = await read(...store.state.jobs.training.inputs);
  store.update(changeJob("training", { status: "done", result }));
  return store;
}

const refitted = async ({ state }) =>
  (await fit({ source: state.sources.training, form: state.form })).models;
const QUICK = "--response fat --candidates nested";

test.each([
  "lab.csv --response fat",
  "lab.csv --response fat --linear --no-batch --no-group --no-robust --bounds 0:",
  `lab.csv ${QUICK} --scalars water,day --categorical day --preprocess snv,sg:5:2:1 --transform log`,
  `lab.csv ${QUICK} --group day --bounds 0:100 --exclude S9,S2 --note name=Mince --note by=Ada`,
  `lab.csv ${QUICK} --batch day --variance 0.99 --no-retune --tau 0.5 --seed 7 --folds 4`,
  `lab.csv ${QUICK} --missing 0,-999 --id id,day --separator ,`,
  "lab.csv --response ash --determinations ash_a,ash_b --candidates nested",
  "lab.csv --response day --classes --candidates nested",
  "lab.csv --response kind --candidates nested",
  `late.csv early.csv ${QUICK}`,
  `scans.csv --join values.csv ${QUICK}`,
  `unnamed.csv ${QUICK} --exclude 3,11`,
  `torn.csv ${QUICK} --exclude S4`,
  `lab.csv ${QUICK} --exclude S4 --slim`,
  `long.csv ${QUICK} --time t --window 1:10`,
])("fits again what the command made of %s", async (line) => {
  const model = fitted(line);
  const files = line
    .match(/\w+\.csv/g)
    .toSorted()
    .map((name) => picked(name));
  const store = await loaded([model], sourceOf(...files));
  expect([store.state.models.caveats, isOutdated(store.state)]).toEqual([[], false]);
  expect(files).toContain(store.state.sources.training.files[0]);
  const [again] = await refitted(store);
  expect(again.summary.options).toEqual(model.summary.options);
  expect(modelChecksum(again)).toBe(modelChecksum(model));
});

test("models with options and exclusions of their own each come back", async () => {
  const list = [
    fitted(`lab.csv ${QUICK} --exclude S1,S5 --transform log`),
    fitted("lab.csv --response water --candidates nested --exclude S1 --scalars fat"),
  ];
  const store = await loaded(list, sourceOf(picked("lab.csv")));
  expect(describeExcluded(store.state.form)).toEqual(["S1 (all responses)", "S5 (fat only)"]);
  expect(describeCarried(store.state.form)).toContain('transform: "log" (fat only)');
  expect((await refitted(store)).map(modelChecksum)).toEqual(list.map(modelChecksum));

  store.update(askComparison("folds"));
  const { inputs } = store.state.jobs.compare;
  expect(inputs[1]).toMatchObject({ response: "fat", exclude: ["S1", "S5"] });
  store.update(showModel(1));
  expect(store.state.jobs.compare.inputs).toBe(inputs);
  store.update(adoptComparison({ verdict: "of fat" }));
  expect(store.state.jobs.report.inputs[1]).toBeUndefined();
  store.update(showModel(0));
  expect(store.state.jobs.report.inputs[1]).toEqual({ verdict: "of fat" });
});

test("other data restore nothing, nor do the model's own with more rows", async () => {
  const model = fitted(`early.csv ${QUICK}`);
  for (const names of [["late.csv"], ["early.csv", "late.csv"]])
    expect(await recover(sourceOf(...names.map((name) => picked(name))), [model])).toBeUndefined();
  const renamed = sourceOf(picked("copy.csv", FILES["early.csv"]));
  expect((await recover(renamed, [model])).changed).toEqual([]);
});

test("an anonymous model knows no files, and the page says so", async () => {
  const model = fitted(`lab.csv ${QUICK} --anonymous`);
  expect(await recover(sourceOf(picked("lab.csv")), [model])).toMatch("does not say which files");
});

test("a file that is still needed is named", async () => {
  const model = fitted(`scans.csv --join values.csv ${QUICK}`);
  expect(await recover(sourceOf(picked("scans.csv")), [model])).toMatch(
    "also fitted on values.csv",
  );
});

test("a corrected file's options are only offered, and no row is excluded by its number", async () => {
  const model = fitted(`unnamed.csv ${QUICK} --exclude 3 --seed 5`);
  const corrected = sourceOf(picked("unnamed.csv", FILES["unnamed.csv"].toSpliced(1, 1)));
  expect((await loaded([model], corrected)).state.form.typed).toEqual({});
  const { state } = await loaded([model], corrected, restoreRecipe);
  expect([state.form.typed.seed, state.form.excluded, isOutdated(state)]).toEqual(["5", [], true]);
  expect(state.models.caveats).toEqual([
    expect.stringMatching(/exclusions could not be restored.*: 3/),
  ]);
});

test("an option of a later release is named as lost", async () => {
  const model = structuredClone(fitted(`lab.csv ${QUICK}`));
  model.summary.options.novelty = 1;
  const { caveats } = await recover(sourceOf(picked("lab.csv")), [model]);
  expect(caveats).toEqual(["These options could not be restored: novelty."]);
});

test("a sample is excluded and taken back for one response or for all", () => {
  const [sample, all] = [{ name: "S1", mark: "" }, ["fat", "water"]];
  const after = (...clicks) => clicks.reduce((now, some) => toggled(now, sample, some, all), []);
  expect(after(["fat"])).toEqual([{ ...sample, only: ["fat"] }]);
  expect(after(all, ["fat"])).toEqual([{ ...sample, only: ["water"] }]);
  expect([after(["fat"], ["water"]), after(["fat"], all)]).toEqual([[sample], [sample]]);
  expect([after(all, all), after(["fat"], ["fat"])]).toEqual([[], []]);
});
