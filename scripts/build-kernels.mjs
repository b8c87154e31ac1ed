// Compiles assembly/ to WebAssembly, and wraps the bytes in a module that any bundler can inline.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import AsBindTransform from "./as-bind-transform.mjs";
import CompactMathTransform from "./compact-math-transform.mjs";

const { error } = await asc.main(["--config", "asconfig.json", ...process.argv.slice(2)], {
  stderr: process.stderr,
  transforms: [AsBindTransform, CompactMathTransform],
});
if (error) throw error;

const base64 = readFileSync("build/kernels.wasm").toString("base64");
writeFileSync("build/kernels.ts", `export const kernelsBase64: string = "${base64}";\n`);
