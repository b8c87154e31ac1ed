import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

/** A folder may import only from itself and from those after it. */
const LAYERS = [
  "src/entries",
  "src/cli",
  "src/web",
  "src/pool/node",
  "src/pool",
  "src/requests",
  "src/explore",
  "src/report",
  "src/paper",
  "src/io/node",
  "src/io",
  "src/export",
  "src/monitor",
  "src/transfer",
  "src/select",
  "src/validate",
  "src/explain",
  "src/fit",
  "src/batches",
  "src/evaluate",
  "src/outcomes",
  "src/diagnostics",
  "src/candidates",
  "src/learners",
  "src/averaging",
  "src/predict",
  "src/model",
  "src/samples",
  "src/metrics",
  "src/pca",
  "src/dataset",
  "src/options",
  "src/preprocess",
  "src/onnx",
  "bindings",
  "src/core",
  "assembly",
];

const layerOf = (path) => LAYERS.findIndex((layer) => path.startsWith(`${layer}/`));

const imports = ["src", "bindings", "assembly"]
  .flatMap((top) => readdirSync(top, { recursive: true }).map((name) => join(top, name)))
  .filter((file) => /\.tsx?$/.test(file) && file !== "src/index.ts")
  .flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, name]) => ({
      file,
      target: name.startsWith(".") ? join(dirname(file), name) : name,
    })),
  );

test("imports point down the layers", () => {
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(({ file }) => layerOf(file) < 0)).toEqual([]);
  const internal = imports.filter(({ target }) => layerOf(target) >= 0);
  expect(internal.filter(({ file, target }) => layerOf(target) < layerOf(file))).toEqual([]);
});

test("only the command and the Node side of the pool import from Node, and only the bindings touch the kernels", () => {
  const users = (prefix) =>
    new Set(
      imports
        .filter(({ target }) => target.startsWith(prefix))
        .map(({ file }) => LAYERS[layerOf(file)]),
    );
  expect(users("node:")).toEqual(new Set(["src/cli", "src/pool/node", "src/io/node"]));
  expect(users("assembly/")).toEqual(new Set(["assembly", "bindings"]));
});

test.each([
  ["v1", ["v1"]],
  ["v2", ["v1", "v2"]],
])("the released format %s imports nothing of ours but %j", (version, allowed) => {
  const isIn = (path, folder) => path.startsWith(`src/model/format/${folder}/`);
  const frozen = imports.filter(({ file }) => isIn(file, version));
  expect(frozen.length).toBeGreaterThan(10);
  const outside = frozen.filter(({ target }) => !allowed.some((folder) => isIn(target, folder)));
  expect(new Set(outside.map(({ target }) => target))).toEqual(new Set(["valibot"]));
});

test("no file imports itself by way of others, even for a type", () => {
  const files = new Set(imports.map(({ file }) => file));
  const fileOf = (target) =>
    [".ts", ".tsx", "/index.ts"].map((ending) => target + ending).find((file) => files.has(file));
  const seen = new Set();
  const cycles = [];
  function visit(file, trail) {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(" > "));
    if (seen.has(file)) return;
    seen.add(file);
    const targets = imports.filter((own) => own.file === file).map(({ target }) => fileOf(target));
    for (const next of new Set(targets)) if (next) visit(next, [...trail, file]);
  }
  for (const file of files) visit(file, []);
  expect(cycles).toEqual([]);
});
