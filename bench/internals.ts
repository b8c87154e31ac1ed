// What the benchmarks need from below the public interface. `bundle.mjs` bundles it.
export { kernelsFor } from "../bindings/kernels";
export { normalCdf } from "../src/core/normal";
export { randomStream } from "../src/core/random";
export { evidenceFrom, fitCandidates } from "../src/fit/fitting";
export { readProblem } from "../src/fit/problem";
export { readSettings } from "../src/options/settings";
export { DESIGNS } from "../src/paper/designs/designs";
export { draw, normals } from "../src/paper/designs/draw";
