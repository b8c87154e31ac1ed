// Runs exported models in ONNX Runtime, and holds them to `predict`.
import { env, InferenceSession, Tensor } from "onnxruntime-web";
import { expect } from "vitest";
import { standardDeviation } from "../../src/core/statistics";
import { toOnnx } from "../../src/export/index";
import { predict } from "../../src/index";

env.wasm.numThreads = 1;

function feedsOf({ columns = {}, curves }, names) {
  const all = [curves].flat();
  const feed = (name) => {
    const curve = all.length === 1 && name === "curve" ? all[0] : all.find((c) => c.name === name);
    if (curve) {
      const rows = Array.from(curve.values, (row) => (row.length ? Array.from(row) : row)).flat();
      const values = Float64Array.from(rows, (value) => value ?? NaN);
      return new Tensor("float64", values, [values.length / curve.grid.length, curve.grid.length]);
    }
    const cells = Array.from(columns[name] ?? columns[name.slice(0, -1)]);
    return cells.some((cell) => typeof cell === "string")
      ? new Tensor(
          "string",
          cells.map((cell) => cell ?? ""),
        )
      : new Tensor(
          "float64",
          Float64Array.from(cells, (cell) => cell ?? NaN),
        );
  };
  return Object.fromEntries(names.map((name) => [name, feed(name)]));
}

/** Each output as a flat list. */
export async function runOnnx(bytes, data) {
  const session = await InferenceSession.create(bytes);
  try {
    const outputs = await session.run(feedsOf(data, session.inputNames));
    const listOf = ({ type, data: values }) =>
      Array.from(values, type === "bool" ? Boolean : Number);
    return Object.fromEntries(Object.entries(outputs).map(([name, own]) => [name, listOf(own)]));
  } finally {
    await session.release();
  }
}

function expectClose(found, wanted, tolerance) {
  expect(found.map(Number.isNaN)).toEqual(Array.from(wanted, Number.isNaN));
  const gaps = found.map((value, k) => Math.abs(value - wanted[k]) || 0);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(tolerance);
}

/** A thousand times closer than the docs promise. */
const AGREEMENT = 1e-9;

/** Gives the outputs. */
export async function expectSameInOnnx(model, data, interval = 0.9) {
  const found = await runOnnx(toOnnx(model, { interval }), data);
  const wanted = predict(model, data, { interval });
  const { classes } = model.predictor;
  if (classes) {
    const byRow = (value) =>
      wanted.flag.flatMap((_, row) => classes.map((name) => value(row, name)));
    expectClose(
      found.probability,
      byRow((row, name) => wanted.probability[name][row]),
      AGREEMENT,
    );
    expect(found.set).toEqual(byRow((row, name) => wanted.set[row].includes(name)));
  } else {
    const usual = wanted.prediction.filter((_, row) => !wanted.flag[row]);
    const spread = standardDeviation(usual.length > 2 ? usual : wanted.prediction);
    for (const name of ["prediction", "lower", "upper"])
      expectClose(found[name], wanted[name], AGREEMENT * spread);
  }
  expect(found.flagged).toEqual(wanted.flag.map(Boolean));
  return found;
}
