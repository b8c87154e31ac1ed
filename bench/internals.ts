// What the benchmarks need from below the public interface. `bundle.mjs` bundles it.
export { kernelsFor } from "../bindings/kernels";
export { normalCdf } from "../src/base/normal";
export { randomStream } from "../src/base/random";
export { readSettings } from "../src/data/settings";
export { evidenceFrom, fitCandidates } from "../src/fit/fitting";
export { readProblem } from "../src/fit/problem";
export { DESIGNS } from "../src/simulate/designs";
export { draw, normals } from "../src/simulate/draw";
