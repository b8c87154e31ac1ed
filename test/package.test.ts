// What the built package offers to a typed program, a bundler and an installer.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import semver from "semver";
import ts from "typescript";
import { expect, test } from "vitest";
import { readJson } from "./support/data";

const manifest = readJson("package.json");
const TYPE = ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Class;

test("every type that a public signature names is exported", () => {
  const files = Object.values(manifest.exports).flatMap((entry) => entry.import?.types ?? []);
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const original = (symbol) =>
    symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exported = files.flatMap((file) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map(original),
  );
  const named = new Set();
  function visit(node) {
    const symbol = ts.isIdentifier(node) && original(checker.getSymbolAtLocation(node));
    const isOurs =
      symbol?.flags & TYPE &&
      !program.isSourceFileDefaultLibrary(symbol.declarations[0].getSourceFile());
    if (isOurs) named.add(symbol);
    ts.forEachChild(node, visit);
  }
  for (const declaration of exported.flatMap(({ declarations }) => declarations))
    visit(declaration);
  expect(named.size).toBeGreaterThan(100);
  expect([...named].filter((symbol) => !exported.includes(symbol)).map(({ name }) => name)).toEqual(
    [],
  );
});

test("every dependency runs on each Node that the package claims", () => {
  const needed = Object.entries(readJson("package-lock.json").packages).filter(
    ([path, { dev, engines }]) => path !== "" && !dev && engines?.node,
  );
  expect(needed.length).toBeGreaterThan(1);
  const narrower = needed.filter(
    ([, { engines }]) => !semver.subset(manifest.engines.node, engines.node),
  );
  expect(narrower.map(([path]) => path)).toEqual([]);
});

test("the worker that the docs name can be resolved", () => {
  const [named] = readFileSync("docs/browser.md", "utf8").match(/cvma\/[\w/]*pool-worker\.js/);
  expect(existsSync(createRequire(import.meta.url).resolve(named))).toBe(true);
});

test("no bundle names a source map", () => {
  const scripts = readdirSync("dist", { recursive: true }).filter((name) => /\.c?js$/.test(name));
  expect(scripts).toContain("browser/pool.js");
  expect(
    scripts.filter((name) => readFileSync(`dist/${name}`, "utf8").includes("sourceMappingURL")),
  ).toEqual([]);
});
