// Leaves out the parts of as-bind that the kernels never reach, and that no bundler can see are dead.
import { readFileSync } from "node:fs";

/** Each cut runs from `from` up to `until`, in the minified file of the pinned version. */
const CUTS = [
  // The converters, and the wrappers that call them. The kernels take and return numbers.
  { from: '[["void",', until: "),A=new Set" },
  { from: "for(const[r,e]of Object.entries(this.typeDescriptor.exp", until: "}}async function S(" },
  // The loader's helpers for strings, arrays and classes.
  { from: "const n=e.exports,s=n.memory", until: "}function c(t)", instead: "return e.exports" },
  // The loader's default imports, and the binding of imports. The kernels import nothing.
  { from: "const r={};function e(t,r)", until: "}const i=function" },
  { from: "for(const[r,e]of Object.entries(this.typeDescriptor.imp", until: "}_instantiateBindUn" },
  { from: "getTypeId(t){if", until: "_validate(){" },
  // The asynchronous ways to instantiate.
  { from: "instantiate:y,", until: "instantiateSync:" },
  { from: ",instantiateStreaming:f", until: "};function d(" },
  { from: "async _instantiate(", until: "_instantiateSync(t,r){" },
  // A decoder and a symbol that only those parts use.
  { from: 'const r="undefined"!=typeof BigUint64Array', until: "function o(t,r)" },
];

function withCut(code, { from, until, instead = "" }) {
  const start = code.indexOf(from);
  const end = code.indexOf(until, start);
  if (start < 0 || end < 0) throw new Error(`as-bind has changed. Revise the cut from ${from}`);
  return code.slice(0, start) + instead + code.slice(end);
}

/** A plugin for esbuild. */
export const trimAsBind = {
  name: "trim-as-bind",
  setup(build) {
    build.onLoad({ filter: /as-bind\.esm\.js$/ }, ({ path }) => ({
      contents: CUTS.reduce(withCut, readFileSync(path, "utf8")),
    }));
  },
};
