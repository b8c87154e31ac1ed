import { expect, test } from "vitest";
import { fit, parseModel, predict, serializeModel, summarize } from "../../src/index";
import { expectRefusal, fresh, NESTED, train } from "../support/data";

const model = fit(train, NESTED);
const text = serializeModel(model);

function changed(change) {
  const saved = JSON.parse(text);
  change(saved);
  return JSON.stringify(saved);
}

test("a saved, re-indented or cloned model predicts the same bits", () => {
  const reordered = Object.fromEntries(Object.entries(JSON.parse(text)).reverse());
  const indented = `\uFEFF${JSON.stringify(reordered, null, 2)}`;
  for (const copy of [
    parseModel(text),
    parseModel(indented),
    structuredClone(model),
    JSON.parse(JSON.stringify(model)),
  ]) {
    expect(predict(copy, fresh)).toEqual(predict(model, fresh));
    expect(summarize(copy)).toEqual(summarize(model));
  }
  expect(serializeModel(parseModel(text))).toBe(text);
});

test("a model cut short anywhere says so", () => {
  for (let length = 0; length < text.length; length += length < 40 ? 1 : 97) {
    expectRefusal(() => parseModel(text.slice(0, length)), "model-cut-short");
  }
  expectRefusal(() => parseModel(text.slice(0, -1)), "model-cut-short");
});

test.each([
  [(saved) => Object.assign(saved.predictor.members[0], { intercept: 1 }), /checksum/],
  [
    (saved) => Object.assign(saved.predictor.members[0], { intercept: "1" }),
    /predictor.members.0.intercept/,
  ],
  [
    (saved) => Object.assign(saved.predictor.members[0].terms[0], { kind: "x" }),
    /unknown kind "x"/,
  ],
  [
    (saved) => Object.assign(saved.predictor.members[0].terms[0], { score: 9 }),
    /predictor.members/,
  ],
  [
    (saved) => Object.assign(saved.predictor.views[0].mean, { f64: "AAAAAAAAAAA=" }),
    /predictor.views/,
  ],
  [(saved) => Object.assign(saved.predictor.views[0].mean, { f64: "not base 64" }), /views.0.mean/],
  [(saved) => Object.assign(saved.support.curves[0].spreads, { f64: "AAAA" }), /spreads/],
  [(saved) => Object.assign(saved.predictor.views[0].directions, { rows: 1e9 }), /directions/],
  [(saved) => Object.assign(saved, { predictor: undefined }), /predictor is missing/],
  [(saved) => Object.assign(saved.summary.options, { folds: 0 }), /summary.options/],
  [(saved) => Object.assign(saved, { summary: undefined }), /summary is missing/],
  [(saved) => Object.assign(saved, { extra: 1 }), /extra/],
])("an edited model says where (%#)", (change, mention) => {
  expectRefusal(() => parseModel(changed(change)), "model-edited", mention);
});

test("a deeply nested field is refused", () => {
  const nested = text.replace('"terms":[', `"terms":[${"[".repeat(5000)}${"]".repeat(5000)},`);
  expectRefusal(() => parseModel(nested), "model-edited", /terms/);
});

test("broken JSON, a later format and another file each say which they are", () => {
  expectRefusal(() => parseModel(text.replace(",", ";")), "model-edited", /JSON/);
  const later = changed((saved) => Object.assign(saved, { formatVersion: 99, more: [] }));
  expectRefusal(() => parseModel(later), "model-too-new", /99/, /Upgrade/);
  for (const other of ["y,x1\n1,2", "[]", '{"format": "other"}', "null", model]) {
    expectRefusal(() => parseModel(other), "not-a-model");
  }
});
