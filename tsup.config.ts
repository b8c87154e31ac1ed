import { defineConfig, type Options } from "tsup";

const library = {
  index: "src/index.ts",
  table: "src/table/index.ts",
  report: "src/report/index.ts",
  simulate: "src/study/index.ts",
};

// Libraries in devDependencies are bundled, so that the core loads in a page with no import map.
const common: Options = {
  platform: "neutral",
  target: "es2022",
  external: [/^node:/],
  removeNodeProtocol: false,
  metafile: true,
  esbuildOptions(options) {
    options.mainFields = ["module", "main"];
  },
};

export default defineConfig([
  {
    ...common,
    entry: { ...library, cli: "src/cli/main.ts" },
    format: "esm",
    dts: { entry: library },
  },
  { ...common, entry: library, format: "cjs", dts: true },
]);
