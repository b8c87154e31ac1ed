export { covariancesOfProducts } from "./decay";
export { heap, indexAt } from "./heap";
export { PANEL_WIDTH, reflectPanel, rotatePanel } from "./panel";
export { advancePivots } from "./pivots";
export { addTile, addTileRow } from "./tile";
export { updateAndMultiply } from "./update";
export { addCombination, addScaled, clear, copy, dot, largestProduct, scale } from "./vectors";
