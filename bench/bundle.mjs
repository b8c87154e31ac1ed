// Bundles `internals.ts` for the benchmarks.
import { build } from "tsup";

await build({
  entry: ["bench/internals.ts"],
  outDir: "build/bench",
  format: ["esm"],
  config: false,
  silent: true,
});
