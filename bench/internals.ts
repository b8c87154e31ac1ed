// What the benchmark needs from below the public interface. `run.mjs` bundles it.

export { kernelsFor } from "../bindings/kernels";
export { crossValidate } from "../src/averaging/cross-validate";
export { cutFolds } from "../src/averaging/folds";
export { planFit } from "../src/averaging/plan";
export { readSettings } from "../src/input/options";
export { readTraining } from "../src/input/training";
