import { expect, test } from "vitest";
import { workspaceOf } from "../../bindings/backend";
import { kernelsFor } from "../../bindings/kernels";
import { wasmMachine } from "../../bindings/wasm-machine";
import { Workspace } from "../../bindings/workspace";
import { MOST_CELLS } from "../../src/dataset/limits";
import { sampleCovariance } from "../../src/pca/covariance";
import { expectRefusal } from "../support/data";

const kernels = kernelsFor("wasm");
const LARGEST = Math.floor(Math.sqrt(MOST_CELLS));

test("the eigensolver has room for the largest data, with as many components as candidates can use", () => {
  expect(() => kernels.checkEigenRoom(10_400, 10_400)).not.toThrow();
  expect(() => kernels.checkEigenRoom(LARGEST, 4096)).not.toThrow();
});

test("more is refused before the matrix is formed", () => {
  // With no values, to form it could only fail in another way.
  const curves = { rows: LARGEST, columns: LARGEST, values: new Float64Array(0) };
  const ones = new Float64Array(LARGEST).fill(1);
  const covariance = sampleCovariance(kernels, curves, ones, ones);
  expectRefusal(() => covariance.leading(LARGEST), "too-large", "4 GiB", "fewer rows");
});

test("any call that outgrows the heap is refused plainly, and the next one works", () => {
  expectRefusal(
    workspaceOf("wasm").bind((space) => space.allocate(2 ** 29)),
    "too-large",
  );
  const stingy = {
    ...wasmMachine(),
    reserve: (length) => new Float64Array(length > 1e6 ? -1 : length),
  };
  expectRefusal(
    new Workspace(() => stingy).bind((space) => space.allocate(2e6)),
    "too-large",
  );
  const square = { rows: 2, columns: 2, values: Float64Array.of(2, 1, 1, 2) };
  expect(kernels.eigen(square, 1).values[0]).toBeCloseTo(3, 12);
});
