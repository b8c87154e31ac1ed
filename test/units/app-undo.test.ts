import { expect, test } from "vitest";
import { fit } from "../../src/index";
import { readTable } from "../../src/io/index";
import { NO_SOURCE } from "../../src/web/inputs/source";
import { describeStep, MOST_STEPS, redo, undo } from "../../src/web/state/history";
import { setForm } from "../../src/web/state/models";
import { clearSource, removeJoin, setReadOption, withSource } from "../../src/web/state/sources";
import { NO_WORK } from "../../src/web/state/state";
import { changeJob, Store, set } from "../../src/web/state/store";
import { withWork, workOf } from "../../src/web/state/work";
import { CLEAN } from "../support/tables";

const table = await readTable(CLEAN);
const model = fit(table, { response: "fat", candidates: "nested" });
const filesCalled = (name) => [{ name, file: new File([""], name) }];
const give = (slot, name) => withSource(slot, () => ({ ...NO_SOURCE, files: filesCalled(name) }));
const join = (name) =>
  withSource("training", (source) => ({
    ...source,
    joined: [{ files: filesCalled(name), typed: {} }],
  }));
const load = (state) => ({ ...state, models: { list: [model], origin: "Loaded." } });

function working() {
  const store = new Store();
  for (const change of [give("training", "a.csv"), join("lab.csv"), load, give("samples", "b.csv")])
    store.update(change);
  return store;
}

test("to add, to set an option and to finish a job are no steps", () => {
  const store = working();
  store.update(setForm({ responses: ["fat"] }));
  store.update(setReadOption("training", { option: "missing", value: "-999" }));
  store.update(changeJob("training", { status: "done", result: [table] }));
  store.update((state) => ({ ...state, models: { ...state.models, origin: "Reworded." } }));
  expect(store.state.history.past).toEqual([]);
});

test.each([
  [give("samples", "b.csv"), "the new samples b.csv"],
  [clearSource("samples"), "the new samples b.csv"],
  [removeJoin("training", 0), "the training data lab.csv"],
  [load, "the loaded model of fat"],
  [set({ models: undefined }), "the loaded model of fat"],
  [withWork(NO_WORK), /a.csv, lab.csv \(2 files\), the new samples b.csv and the loaded model/],
])("a loss is undone, and the undo is taken back: %#", (change, lost) => {
  const store = working();
  const before = { ...workOf(store.state), workId: store.state.workId };
  store.update(change);
  const after = { ...workOf(store.state), workId: store.state.workId };
  const differences = (work) => Object.keys(work).filter((key) => work[key] !== store.state[key]);
  expect(describeStep(store.state, store.state.history.past[0])).toMatch(lost);
  store.update(undo);
  expect(differences(before)).toEqual([]);
  expect(store.state.history.past).toEqual([]);
  store.update(redo);
  expect(differences(after)).toEqual([]);
});

test("undo needs no new reading, and what was set since comes back with redo", () => {
  const store = working();
  store.update(changeJob("training", { status: "done", result: [table] }));
  store.update(give("training", "other.csv"));
  store.update(set({ level: "95" }));
  store.update(undo);
  expect(store.state.jobs.training.result[0]).toBe(table);
  expect(store.state.level).toBe("90");
  store.update(redo);
  expect(store.state.level).toBe("95");
});

test("only the latest steps are kept", () => {
  const store = new Store();
  for (let k = 0; k <= MOST_STEPS + 3; k++) store.update(give("training", `${k}.csv`));
  for (let k = 0; k <= MOST_STEPS + 3; k++) store.update(undo);
  expect(store.state.sources.training.files[0].name).toBe("3.csv");
});
