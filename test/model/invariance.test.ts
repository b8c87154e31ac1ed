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

const data = fc.subarray(ALL_ROWS, { minLength: 30 }).map((rows) => takeRows(train, rows));
const seed = fc.integer();
const tau = fc.constantFrom("ml", "reml", 0.01);

const METHODS = {
  "the paper's candidates": {
    numRuns: 12,
    options: fc.record({
      seed,
      tau,
      candidates: fc.constantFrom("nested", "subsets"),
      components: fc.constant(3),
      retune: fc.boolean(),
    }),
  },
  // A fit costs much more here.
  auto: { numRuns: 4, options: fc.record({ seed, candidates: fc.constant("auto") }) },
};

const GIVEN = { response: "y", scalars: NESTED.scalars };

const models = new Map();

/** The properties draw the same set-ups, so each is fitted once. The response tells the rows. */
function unchanged({ data, options }, backend) {
  const key = JSON.stringify([data.columns.y, options, backend]);
  if (!models.has(key)) models.set(key, fit(data, { ...GIVEN, ...options, backend }));
  return models.get(key);
}

function propertiesOf(method) {
  const { options, numRuns } = METHODS[method];
  const setUp = fc.record({ data, options });
  const forAll = (...rest) => fc.assert(fc.property(setUp, ...rest), { seed: 1, numRuns });
  /** The cases share the runs, so that none is left to chance. */
  const forEach = (cases, ...rest) =>
    cases.forEach((given, k) => {
      const runs = { seed: 1 + k, numRuns: Math.ceil(numRuns / cases.length) };
      fc.assert(fc.property(setUp, fc.constant(given), ...rest), runs);
    });
  return { forAll, forEach };
}

/** Multiplied by 1e±9, or shifted by a million times the spread. */
const RECODINGS = [
  { factor: 1e-9, shift: 0 },
  { factor: 1e9, shift: 0 },
  { factor: -1, shift: 0 },
  { factor: 1, shift: 1e6 },
];

const recoder = ({ factor, shift }, values) => {
  const offset = shift * spread(values);
  return { to: (value) => value * factor + offset, from: (value) => (value - offset) / factor };
};

const SET_UPS = Object.keys(METHODS).flatMap((method) =>
  BACKENDS.map((backend) => [method, backend]),
);

describe.each(SET_UPS)("predictions of %s on %s", (method, backend) => {
  const { forAll, forEach } = propertiesOf(method);
  const fitted = (data, options) => fit(data, { ...GIVEN, ...options, backend });

  function expectSame({ data, options }, change, restore = (value) => value) {
    const before = predict(unchanged({ data, options }, backend), fresh).prediction;
    const after = predict(fitted(change(data), options), change(fresh)).prediction.map(restore);
    expect(distance(before, after) / spread(data.columns.y)).toBeLessThan(1e-6);
  }

  test("of a row do not depend on the other rows, to the bit", () => {
    forAll(fc.shuffledSubarray(NEW_ROWS, { minLength: 1 }), ({ data, options }, rows) => {
      const model = unchanged({ data, options }, backend);
      const all = predict(model, fresh).prediction;
      for (const some of [rows, rows.slice(0, 1)]) {
        const { prediction } = predict(model, takeRows(fresh, some));
        expect([...prediction]).toEqual(some.map((row) => all[row]));
      }
    });
  });

  test("ignore the grid's unit and origin, and for the paper's candidates its direction", () => {
    forEach(
      method === "auto" ? [1000, 1] : [1000, 1, -1],
      fc.constantFrom(0, 850),
      (given, factor, shift) => {
        const grid = train.curves.grid.map((position) => position * factor + shift);
        expectSame(given, (data) => withCurves(data, { grid }));
      },
    );
  });

  test("ignore the curves' unit and origin", () => {
    forEach(RECODINGS, (given, how) => {
      const { to } = recoder(how, train.curves.values.flat());
      expectSame(given, (data) => mapCurves(data, (row) => row.map(to)));
    });
  });

  test("ignore a scalar's unit and origin", () => {
    forEach(RECODINGS, fc.constantFrom("x1", "x2"), (given, how, name) => {
      const { to } = recoder(how, train.columns[name]);
      expectSame(given, (data) => withColumns(data, { [name]: data.columns[name].map(to) }));
    });
  });

  test("follow the response's unit and origin", () => {
    forEach(RECODINGS, (given, how) => {
      const { to, from } = recoder(how, train.columns.y);
      expectSame(given, (data) => withColumns(data, { y: data.columns.y.map(to) }), from);
    });
  });

  test("ignore the order of new columns, extra ones, and the response", () => {
    const points = range(train.curves.grid.length);
    const shuffled = fc.shuffledSubarray(points, { minLength: points.length });
    forAll(shuffled, ({ data, options }, order) => {
      const model = unchanged({ data, options }, backend);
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
      expect(serializeModel(fitted(flat, options))).toBe(
        serializeModel(unchanged({ data, options }, backend)),
      );
      expect(flat).toEqual(copy);
    });
  });

  test("are repeated by the summary's options", () => {
    forAll(({ data, options }) => {
      const model = unchanged({ data, options: { ...options, components: undefined } }, backend);
      expect(fit(data, summarize(model).options)).toEqual(model);
    });
  });
});

test.each(Object.keys(METHODS))("with %s, the back ends agree within rounding", (method) => {
  propertiesOf(method).forAll(({ data, options }) => {
    const [wasm, js] = BACKENDS.map(
      (backend) => predict(unchanged({ data, options }, backend), fresh).prediction,
    );
    expect(distance(wasm, js)).toBeLessThan(1e-8);
  });
});

// A known fault: where an end of one of auto's ranges falls between two points, it rounds upwards.
test.fails("auto ignores the grid's direction", () => {
  const few = takeRows(train, range(30));
  const mirrored = (data) => withCurves(data, { grid: data.curves.grid.map((t) => -t) });
  const before = predict(fit(few, GIVEN), fresh).prediction;
  const after = predict(fit(mirrored(few), GIVEN), mirrored(fresh)).prediction;
  expect(distance(before, after) / spread(few.columns.y)).toBeLessThan(1e-6);
});
