import { expect, test } from "vitest";
import { predictionKernels } from "../../bindings/prediction-kernels";
import { fit, predict, summarize } from "../../src/index";
import { simulate } from "../../src/paper/index";
import { distance, dot, largest, range, toMatrix } from "../support/algebra";
import { mapCurves, NESTED, readClean, withColumns } from "../support/data";
import { seeded } from "../support/random";

const [meat, other] = ["train.csv", "test.csv"].map((name) => readClean("examples/tecator", name));
const options = {
  response: "fat",
  scalars: ["protein"],
  candidates: "nested",
  preprocess: ["snv"],
};
const model = fit(meat, options);

test.each([
  ["multiplied by ten", (row) => row.map((value) => 10 * value), /extreme curve/],
  ["reversed", (row) => row.toReversed(), /unfamiliar shape/],
  [
    "spiked",
    (row, i) => row.with(2 * i, row[2 * i] + (Math.max(...row) - Math.min(...row)) / 4),
    /spike/,
  ],
])("every spectrum that is %s is flagged", (_, change, reason) => {
  for (const flag of predict(model, mapCurves(other, change)).flag) expect(flag).toMatch(reason);
});

test("a scalar out of range is flagged, with the range", () => {
  const { flag } = predict(
    model,
    withColumns(other, { protein: other.columns.protein.with(1, 40) }),
  );
  expect(flag[1]).toMatch(/^protein out of range \(11.00 to 21.80\)/);
});

test("few ordinary rows are flagged", () => {
  const flags = range(10, 1).flatMap(
    (seed) =>
      predict(fit(simulate({ rows: 200, seed }), NESTED), simulate({ rows: 500, seed: -seed }))
        .flag,
  );
  const share = flags.filter(Boolean).length / flags.length;
  expect(share).toBeGreaterThan(0.005);
  expect(share).toBeLessThan(0.05);
});

test("planted outliers are listed, and kept", () => {
  const spoilt = mapCurves(withColumns(meat, { fat: meat.columns.fat.with(20, 90) }), (row, i) =>
    i === 50 ? row.toReversed() : row,
  );
  const { outliers, rows } = summarize(fit(spoilt, options));
  expect(rows).toBe(172);
  expect(outliers).toContainEqual({
    row: 21,
    id: "21",
    reason: expect.stringMatching("above its prediction"),
  });
  expect(outliers).toContainEqual({
    row: 51,
    id: "51",
    reason: expect.stringMatching("unfamiliar shape"),
  });
});

test.each([
  [2, 9],
  [11, 3],
  [13, 9],
  [300, 51],
])("the residuals of %i × %i are the textbook ones", (rows, columns) => {
  const random = seeded(rows);
  const [data, [centre, weights], components] = [rows, 2, 3].map((count) =>
    random.rows(count, columns),
  );
  const residuals = data.map((row) => {
    const centred = row.map((value, t) => value - centre[t]);
    const scores = components.map((component) => dot(component, centred));
    return centred.map(
      (value, t) =>
        value -
        dot(
          scores,
          components.map((component) => component[t]),
        ),
    );
  });
  const { squares, peaks } = predictionKernels().residuals(
    toMatrix(data),
    toMatrix(components),
    Float64Array.from(centre),
    Float64Array.from(weights),
  );
  expect(
    distance(
      squares,
      residuals.map((row) => dot(row, row)),
    ),
  ).toBeLessThan(1e-9);
  expect(
    distance(
      peaks,
      residuals.map((row) => largest(range(columns).map((t) => row[t] * weights[t]))),
    ),
  ).toBeLessThan(1e-11);
});
