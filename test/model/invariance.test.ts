import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fit, predict, serializeModel, summarize } from "../../src/index";
import { BACKENDS, distance, range, spread } from "../support/algebra";
import {
  fresh,
  mapCurves,
  NESTED,
  takeRows,
  train,
  withColumns,
  withCurves,
} from "../support/data";

const ALL_ROWS = range(train.columns.y.length);
const NEW_ROWS = range(fresh.columns.y.length);

const setUp = fc.record({
  data: fc.subarray(ALL_ROWS, { minLength: 30 }).map((rows) => takeRows(train, rows)),
  options: fc.record({
    seed: fc.integer(),
    candidates: fc.constantFrom("nested", "subsets"),
    tau: fc.constantFrom("ml", "reml", 0.01),
    retune: fc.boolean(),
  }),
});

function forAll(...rest) {
  fc.assert(fc.property(setUp, ...rest), { seed: 1, numRuns: 12 });
}

/** Multiplied by 1e±9, or shifted by a million times the spread. */
const recoding = fc.constantFrom(
  { factor: 1e-9, shift: 0 },
  { factor: 1e9, shift: 0 },
  { factor: -1, shift: 0 },
  { factor: 1, shift: 1e6 },
);

const recoder = ({ factor, shift }, values) => {
  const offset = shift * spread(values);
  return { to: (value) => value * factor + offset, from: (value) => (value - offset) / factor };
};

describe.each(BACKENDS)("predictions on %s", (backend) => {
  const fitted = (data, options) => fit(data, { ...NESTED, ...options, backend });

  function expectSame({ data, options }, change, restore = (value) => value) {
    const before = predict(fitted(data, options), fresh).prediction;
    const after = predict(fitted(change(data), options), change(fresh)).prediction.map(restore);
    expect(distance(before, after) / spread(data.columns.y)).toBeLessThan(1e-6);
  }

  test("of a row do not depend on the other rows, to the bit", () => {
    forAll(fc.shuffledSubarray(NEW_ROWS, { minLength: 1 }), ({ data, options }, rows) => {
      const model = fitted(data, options);
      const all = predict(model, fresh).prediction;
      for (const some of [rows, rows.slice(0, 1)]) {
        const { prediction } = predict(model, takeRows(fresh, some));
        expect([...prediction]).toEqual(some.map((row) => all[row]));
      }
    });
  });

  test("ignore the grid's unit, origin and direction", () => {
    forAll(fc.constantFrom(1000, 1, -1), fc.constantFrom(0, 850), (given, factor, shift) => {
      const grid = train.curves.grid.map((position) => position * factor + shift);
      expectSame(given, (data) => withCurves(data, { grid }));
    });
  });

  test("ignore the curves' unit and origin", () => {
    forAll(recoding, (given, how) => {
      const { to } = recoder(how, train.curves.values.flat());
      expectSame(given, (data) => mapCurves(data, (row) => row.map(to)));
    });
  });

  test("ignore a scalar's unit and origin", () => {
    forAll(recoding, fc.constantFrom("x1", "x2"), (given, how, name) => {
      const { to } = recoder(how, train.columns[name]);
      expectSame(given, (data) => withColumns(data, { [name]: data.columns[name].map(to) }));
    });
  });

  test("follow the response's unit and origin", () => {
    forAll(recoding, (given, how) => {
      const { to, from } = recoder(how, train.columns.y);
      expectSame(given, (data) => withColumns(data, { y: data.columns.y.map(to) }), from);
    });
  });

  test("ignore the order of new columns, extra ones, and the response", () => {
    const points = range(train.curves.grid.length);
    const shuffled = fc.shuffledSubarray(points, { minLength: points.length });
    forAll(shuffled, ({ data, options }, order) => {
      const model = fitted(data, options);
      const { x1, x2, x3 } = fresh.columns;
      const reorder = (row) => order.map((point) => row[point]);
      const curves = { grid: reorder(fresh.curves.grid), values: fresh.curves.values.map(reorder) };
      const columns = { x3, note: x1.map(() => "text"), x2, x1 };
      expect(predict(model, { columns, curves })).toEqual(predict(model, fresh));
    });
  });

  test("are the same from flat and nested values, which are left unchanged", () => {
    forAll(({ data, options }) => {
      const flat = withCurves(data, { values: Float64Array.from(data.curves.values.flat()) });
      const copy = structuredClone(flat);
      expect(serializeModel(fitted(flat, options))).toBe(serializeModel(fitted(data, options)));
      expect(flat).toEqual(copy);
    });
  });

  test("are repeated by the summary's options", () => {
    forAll(({ data, options }) => {
      const model = fitted(data, { ...options, components: undefined });
      expect(fit(data, summarize(model).options)).toEqual(model);
    });
  });
});

test("the back ends agree within rounding", () => {
  forAll(({ data, options }) => {
    const [wasm, js] = BACKENDS.map(
      (backend) => predict(fit(data, { ...NESTED, ...options, backend }), fresh).prediction,
    );
    expect(distance(wasm, js)).toBeLessThan(1e-8);
  });
});
