// The names of properties that never leave the core, and so can be shortened.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { namesWithin, nodesWithin, parse } from "./syntax.mjs";

/** These spell what users give, and what models save. */
const BORDERS = ["src/dataset", "src/options", "src/preprocess/steps.ts", "src/model/format"];

function filesIn(folder, ending = ".ts") {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => parse(name, readFileSync(`${folder}/${name}`, "utf8")));
}

function membersDeclaredIn(file) {
  return nodesWithin(file)
    .filter((node) => ts.isTypeElement(node) || ts.isClassElement(node))
    .flatMap(({ name }) => name?.text ?? []);
}

/** A name in a string may be used as a key. Terser itself spares those of the built-in objects. */
export function privateProperties(bundle) {
  const strings = nodesWithin(parse("bundle.js", bundle)).filter(ts.isStringLiteralLike);
  const outward = [
    ...filesIn("dist", ".d.ts"),
    ...BORDERS.flatMap((folder) => filesIn(folder)),
    // The WebAssembly's exports.
    ...filesIn("assembly", "index.ts"),
  ];
  const spared = new Set([...strings.map(({ text }) => text), ...outward.flatMap(namesWithin)]);
  const declared = new Set([...filesIn("src"), ...filesIn("bindings")].flatMap(membersDeclaredIn));
  return [...declared].filter((name) => /^\w+$/.test(name) && !spared.has(name));
}
