// Compiles assembly/ to WebAssembly, and wraps the bytes in a module that any bundler can inline.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import AsBindTransform from "./as-bind-transform.mjs";
import CompactMathTransform from "./compact-math-transform.mjs";

/** The signs are printable ASCII. The commonest bytes get one each, and the others two. */
const [FIRST_SIGN, SINGLES] = [35, 88];

const { error } = await asc.main(["--config", "asconfig.json", ...process.argv.slice(2)], {
  stderr: process.stderr,
  transforms: [AsBindTransform, CompactMathTransform],
});
if (error) throw error;

/** See `decodeKernels`. A byte keeps its own signs, so gzip does a quarter better than on base 64. */
function encode(bytes) {
  const counts = new Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const commonest = [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, SINGLES);
  const signs = [...bytes].flatMap((byte) =>
    commonest.includes(byte)
      ? [commonest.indexOf(byte)]
      : [SINGLES + Math.floor(byte / SINGLES), byte % SINGLES],
  );
  return { commonest, text: signs.map((sign) => String.fromCharCode(FIRST_SIGN + sign)).join("") };
}

const encoded = encode(readFileSync("build/kernels.wasm"));
const constants = Object.entries({ FIRST_SIGN, SINGLES, ...encoded }).map(
  ([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`,
);
writeFileSync("build/kernels.ts", constants.join(""));
