import { defineConfig, type Options } from "tsup";

const library = {
  index: "src/index.ts",
  table: "src/io/index.ts",
  report: "src/entries/report.ts",
  simulate: "src/paper/index.ts",
  upkeep: "src/entries/upkeep.ts",
  export: "src/export/index.ts",
  pool: "src/pool/node/index.ts",
};

const { index, table, ...singleFiles } = library;

const common: Options = { target: "es2022", metafile: true, removeNodeProtocol: false };

// Libraries in devDependencies are bundled, so that the core loads in a page with no import map.
const portable: Options = {
  ...common,
  platform: "neutral",
  external: [/^node:/],
  esbuildOptions(options) {
    options.mainFields = ["module", "main"];
  },
};

// Each of these is one file with everything in it.
const browser: Options = {
  ...common,
  platform: "browser",
  format: "esm",
  noExternal: [/./],
  splitting: false,
  minify: true,
  esbuildOptions(options) {
    // workerpool names these, and loads them only in Node.
    options.external = ["worker_threads", "child_process", "os"];
  },
};

export default defineConfig([
  // Terser is slower than esbuild, and makes the core 5% smaller in gzip.
  {
    ...portable,
    entry: { index },
    format: "esm",
    splitting: false,
    minify: "terser",
    terserOptions: {
      // Functions stay where they are: one moved into its caller is made anew on each call.
      compress: { inline: false, reduce_funcs: false, keep_fnames: true },
      // A user's bundler needs these to leave out what a page does not use.
      format: { preserve_annotations: true },
    },
  },
  {
    ...portable,
    entry: singleFiles,
    format: "esm",
    splitting: false,
    dts: { entry: library },
    minify: true,
  },
  // Each format's reader is a chunk, which loads when a file needs it.
  { ...portable, entry: { table }, format: "esm", minify: true },
  { ...portable, entry: library, format: "cjs", shims: true },
  // In chunks, so that a command loads only what it needs.
  {
    ...portable,
    entry: { cli: "src/cli/main.ts", "pool-worker": "src/pool/node/worker.ts" },
    format: "esm",
  },
  {
    ...browser,
    entry: { pool: "src/pool/browser.ts", "pool-worker": "src/pool/browser-worker.ts" },
    outDir: "dist/browser",
  },
  {
    ...browser,
    entry: { app: "src/web/app.tsx", "app-worker": "src/web/work/worker.ts" },
    outDir: "dist/web",
  },
]);
