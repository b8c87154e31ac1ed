import { defineConfig } from "tsup";

const library = { index: "src/index.ts", table: "src/table/index.ts" };

// Libraries in devDependencies are bundled, so that the core loads in a page with no import map.
export default defineConfig([
  {
    entry: library,
    format: ["esm", "cjs"],
    platform: "neutral",
    target: "es2022",
    dts: true,
  },
  {
    entry: { cli: "src/cli/main.ts" },
    // CommonJS starts faster, and a command is short-lived.
    format: ["cjs"],
    platform: "node",
    target: "node20",
  },
]);
