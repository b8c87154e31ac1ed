// The app's state, with the test in the workers' place.
import { expect, test } from "vitest";
import { fit } from "../../src/index";
import { readTable } from "../../src/io/index";
import { answer, arrive } from "../../src/web/state/arrivals";
import { isOutdated } from "../../src/web/state/derived";
import { adoptFitted, askComparison, askFit, setForm } from "../../src/web/state/models";
import { place } from "../../src/web/state/settling";
import { chooseAgain, setReadOption } from "../../src/web/state/sources";
import { cancel, changeJob, Store } from "../../src/web/state/store";
import { CLEAN } from "../support/tables";

const table = await readTable(CLEAN);
const model = fit(table, { response: "fat", candidates: "nested" });
const picked = (name, text = "") => ({ name, file: new File([text], name.split("/").at(-1)) });
const namesIn = ({ files, joined }) =>
  [files, ...joined.map((one) => one.files)].map((some) => some.map(({ name }) => name));
const CURVES = { kind: "curves" };

function give(store, slot, files, found = files.map(() => CURVES)) {
  store.update(arrive({ slot, files, isJoin: false }));
  store.update(place(found));
}

function fitting() {
  const store = new Store();
  give(store, "training", [picked("a.csv")]);
  store.update(changeJob("training", { status: "done", result: [table] }));
  store.update(setForm({ responses: ["fat"] }));
  store.update(askFit);
  return store;
}

function fitted() {
  const store = fitting();
  store.update(adoptFitted({ models: [model], table, form: store.state.askedFit.form }));
  return store;
}

test("a second training file ends a running fit", () => {
  const store = fitting();
  expect(store.state.jobs.fit.status).toBe("running");
  give(store, "training", [picked("b.csv")]);
  expect([
    store.state.jobs.fit,
    store.state.jobs.training.former,
    store.state.form.responses,
  ]).toEqual([undefined, undefined, []]);
});

test("an option drops the table that was read without it, and marks the model", () => {
  const store = fitted();
  expect(isOutdated(store.state)).toBe(false);
  store.update(setReadOption("training", { option: "missing", value: "0" }));
  expect([store.state.jobs.training.result, isOutdated(store.state)]).toEqual([undefined, true]);
});

test("files wait their turn, and no transfer is made while its first instrument's do", () => {
  const store = fitted();
  give(store, "standards", [picked("new.csv")]);
  store.update(arrive({ slot: "first", files: [picked("old.csv")], isJoin: false }));
  store.update(arrive({ slot: "routine", files: [picked("week.csv")], isJoin: false }));
  store.update(changeJob("standards", { status: "done", result: [table] }));
  expect(store.state.jobs.transfer).toBeUndefined();
  store.update(place([CURVES]));
  store.update(place([CURVES]));
  const { first, routine } = store.state.sources;
  expect([first, routine].map(namesIn)).toEqual([[["old.csv"]], [["week.csv"]]]);
});

test("tables with the same columns are stacked, and the largest is the main one if none has curves", () => {
  const store = new Store();
  const files = [picked("base.csv", "x"), picked("may.csv", "xxx"), picked("june.csv", "xx")];
  const found = [["age"], ["day"], ["day"]].map((columns) => ({ kind: "table", columns }));
  give(store, "training", files, found);
  expect(namesIn(store.state.sources.training)).toEqual([["may.csv", "june.csv"], ["base.csv"]]);
});

test("a lab table waits for an answer, and can be joined to the scans", () => {
  const store = fitted();
  give(store, "training", [picked("lab.csv")], [{ kind: "table", columns: ["id", "fat"] }]);
  expect(namesIn(store.state.sources.training)).toEqual([["a.csv"]]);
  store.update(answer(store.state.question.answers[0].change));
  expect(namesIn(store.state.sources.training)).toEqual([["a.csv"], ["lab.csv"]]);
  expect(store.state.models.list).toEqual([model]);
});

test("a file that is chosen again replaces only itself", () => {
  const store = new Store();
  const [first, second, now] = ["f/day1/scans.csv", "f/day2/scans.csv", "scans.csv"].map((name) =>
    picked(name),
  );
  give(store, "training", [first, second]);
  store.update(chooseAgain("training", second.name, now.file));
  const [kept, renewed] = store.state.sources.training.files;
  expect([kept.file === first.file, renewed.file === now.file]).toEqual([true, true]);
});

test("a comparison that was cancelled runs when it is asked for again", () => {
  const store = fitted();
  for (const change of [askComparison("folds"), cancel("compare"), askComparison("folds")])
    store.update(change);
  expect(store.state.jobs.compare.status).toBe("running");
});
