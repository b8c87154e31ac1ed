// Holds the core, and a bundle that only predicts, to their sizes in gzip.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

async function bundleOf(contents) {
  const options = { bundle: true, minify: true, format: "esm", write: false };
  const { outputFiles } = await build({ ...options, stdin: { contents, resolveDir: "." } });
  return outputFiles[0].text;
}

const predicting = await bundleOf('export { parseModel, predict } from "cvma";');
const bundles = [
  ["dist/index.js", readFileSync("dist/index.js"), 95],
  ["the core, bundled", await bundleOf('export * from "cvma";'), 95],
  ["parseModel and predict, bundled", predicting, 40],
];
for (const [name, code, limit] of bundles) {
  const size = gzipSync(code).length / 1000;
  console.log(`${name}: ${size.toFixed(1)} KB in gzip, of at most ${limit}`);
  if (size > limit) process.exitCode = 1;
}
if (predicting.includes("did not converge")) {
  console.error("A bundle that only predicts has the fitting kernels' bindings in it.");
  process.exitCode = 1;
}
