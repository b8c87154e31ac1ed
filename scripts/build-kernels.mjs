// Compiles assembly/ to WebAssembly, and wraps the bytes in a module that any bundler can inline.
import { readFileSync, writeFileSync } from "node:fs";
import { ifChanged } from "./if-changed.mjs";

const flags = process.argv.slice(2);

async function compile() {
  // These take a second to load.
  const { default: asc } = await import("assemblyscript/asc");
  const { default: AsBindTransform } = await import("./as-bind-transform.mjs");
  const { error } = await asc.main(["--config", "asconfig.json", ...flags], {
    stderr: process.stderr,
    transforms: [AsBindTransform],
  });
  if (error) throw error;
  const base64 = readFileSync("build/kernels.wasm", "base64");
  writeFileSync("build/kernels.ts", `export const base64: string = "${base64}";\n`);
}

const inputs = ["assembly", "asconfig.json", "scripts", "package-lock.json"];
if (flags.length > 0) await compile();
else await ifChanged("kernels", { inputs, outputs: ["build/kernels.ts"] }, compile);
