// Lets Node itself import the source. Vitest's own modules reach each import through a getter, which
// makes numerical loops several times slower than they are in the product.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";

const PRIMITIVES = new URL("../../assembly/js/primitives/index.ts", import.meta.url).href;
const ENDINGS = [".ts", ".tsx", "/index.ts"];
const languageOf = (url) => url?.match(/\.(tsx?|json)$/)?.[1];

/** With hooks, every `import()` waits for another thread, so each module keeps those it has made. */
const IMPORT_ONCE = `
var imported;
function importOnce(name) { return ((imported ??= {})[name] ??= import(name)); }`;

export function resolve(name, context, next) {
  if (!languageOf(context.parentURL)) return next(name, context);
  if (name === "primitives") return next(PRIMITIVES, context);
  const isFile = (ending) => existsSync(new URL(name + ending, context.parentURL));
  return next(name + ((name.startsWith(".") && ENDINGS.find(isFile)) || ""), context);
}

export async function load(url, context, next) {
  // as-bind does not declare its format.
  if (url.endsWith(".esm.js")) return next(url, { ...context, format: "module" });
  const loader = languageOf(url);
  if (!loader || url.includes("/node_modules/")) return next(url, context);
  const sourcefile = fileURLToPath(url);
  const { code } = await transform(await readFile(sourcefile), {
    sourcefile,
    sourcemap: "inline",
    loader,
    format: "esm",
    target: "es2022",
    jsx: "automatic",
    jsxImportSource: "preact",
  });
  const source = code.replace(/\bimport\(/g, "importOnce(") + IMPORT_ONCE;
  return { format: "module", source, shortCircuit: true };
}
