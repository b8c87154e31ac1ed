import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

/** A folder of src/io may import only from itself and from those after it. */
const LAYERS = [
  "node",
  "index",
  "tables",
  "writing",
  "sheets",
  "formats",
  "samples",
  "cells",
  "bytes",
  "errors",
];

function importsOf(file) {
  const found = readFileSync(`src/io/${file}.ts`, "utf8").matchAll(
    /(?:from |import\()"(\.[^"]+)"/g,
  );
  return [...found]
    .map(([, name]) => join(dirname(file), name))
    .filter((target) => !target.startsWith(".."));
}

const files = readdirSync("src/io", { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => name.slice(0, -3));
const imports = new Map(files.map((file) => [file, importsOf(file)]));

test("imports point down the folders of io", () => {
  const layerOf = (file) => LAYERS.indexOf(file.split("/")[0]);
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  const pointsUp = (file) => imports.get(file).some((target) => layerOf(target) < layerOf(file));
  expect(files.filter(pointsUp)).toEqual([]);
});

test("no file of io imports itself through others", () => {
  const isInCycle = (file) => {
    const reached = new Set(imports.get(file));
    for (const target of reached) {
      for (const next of imports.get(target)) reached.add(next);
    }
    return reached.has(file);
  };
  expect(files.filter(isInCycle)).toEqual([]);
});
