// Compiles assembly/ to WebAssembly, and wraps the bytes in a module that any bundler can inline.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import AsBindTransform from "./as-bind-transform.mjs";

const { error } = await asc.main(["--config", "asconfig.json", ...process.argv.slice(2)], {
  stderr: process.stderr,
  transforms: [AsBindTransform],
});
if (error) throw error;

const base64 = readFileSync("build/kernels.wasm", "base64");
writeFileSync("build/kernels.ts", `export const base64: string = "${base64}";\n`);
