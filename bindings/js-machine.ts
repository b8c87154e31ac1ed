// By name: a bundler could not leave a whole namespace out of a page that only predicts.
import {
  addKrylovVector,
  addPanelProduct,
  addProduct,
  addRows,
  addStartVector,
  addSymmetricProduct,
  addTransposedProduct,
  addTriangularProduct,
  centreRows,
  covariancesOfProducts,
  determinantLength,
  eigen,
  eigenScratch,
  factorPenalized,
  factorRows,
  fillScan,
  fitPenalized,
  invertFactor,
  mirrorLowerTriangle,
  packPanels,
  penalizedScratch,
  pls,
  plsScratch,
  prepareDeterminant,
  scaleColumns,
  simplexScratch,
  simplexWeights,
  squareLower,
  substituteBack,
  subtractFirstColumn,
  subtractSymmetric,
  summarizeResiduals,
  tridiagonalize,
  tridiagonalScratch,
  useEquations,
} from "../assembly/index";
import { heap, useHeap } from "../assembly/js/primitives/heap";
import { LARGEST_IDLE_HEAP, type Machine, type RawKernels } from "./machine";

const forPrediction = {
  addPanelProduct,
  addProduct,
  centreRows,
  covariancesOfProducts,
  packPanels,
  subtractFirstColumn,
  summarizeResiduals,
};

function reserve(length: number): Float64Array {
  if (length > heap.length) {
    const grown = new Float64Array(Math.ceil(length * 1.25));
    grown.set(heap);
    useHeap(grown);
  }
  return heap;
}

function release(): void {
  if (heap.length > LARGEST_IDLE_HEAP) useHeap(new Float64Array(0));
}

/** The same kernels as JavaScript: only those for prediction, until `addFittingKernels` runs. */
export function jsMachine(): Machine {
  return { raw: forPrediction as RawKernels, base: 0, reserve, release };
}

export function addFittingKernels(): void {
  const rest: Omit<RawKernels, keyof typeof forPrediction> = {
    addKrylovVector,
    addRows,
    addStartVector,
    addSymmetricProduct,
    addTransposedProduct,
    addTriangularProduct,
    determinantLength,
    eigen,
    eigenScratch,
    factorPenalized,
    factorRows,
    fillScan,
    fitPenalized,
    invertFactor,
    mirrorLowerTriangle,
    penalizedScratch,
    pls,
    plsScratch,
    prepareDeterminant,
    scaleColumns,
    simplexScratch,
    simplexWeights,
    squareLower,
    substituteBack,
    subtractSymmetric,
    tridiagonalize,
    tridiagonalScratch,
    useEquations,
  };
  Object.assign(forPrediction, rest);
}
