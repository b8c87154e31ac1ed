// The paper's three designs.
import { normalCdf } from "../../core/normal";
import { between, sum } from "../../core/statistics";

export const SCALARS = 50;
export const POINTS = 100;
export const NEIGHBOUR_CORRELATION = 0.5;
export const CURVE_NOISE_VARIANCE = 0.2;

export type DesignNumber = 1 | 2 | 3;

/** Scalars and components count from 1. */
export interface Design {
  readonly components: number;
  /** The curve runs from 0 to here. */
  readonly end: number;
  /** Whether the first score continues the series of scalars. */
  readonly isLinked: boolean;
  coefficient(j: number): number;
  eigenvalue(k: number): number;
  eigenfunction(k: number, t: number): number;
  effect(k: number, xi: number): number;
  /** A row's share of the noise variance, given its second scalar and a uniform on [−1, 1]. */
  noiseShape(x2: number, uniform: number): number;
  readonly meanNoiseShape: number;
}

const FIRST: Design = {
  components: 50,
  end: 1,
  isLinked: false,
  coefficient: (j) => j ** -1.5,
  eigenvalue: (k) => k ** -1.5,
  eigenfunction: (k, t) => Math.SQRT2 * Math.sin(k * Math.PI * t),
  effect(k, xi) {
    if (k === 1) return 1.5 * ((xi - 0.5) ** 2 - 1 / 12);
    if (k === 3) return 1.5 * (Math.sin(Math.PI * xi) - 2 / Math.PI);
    return k === 2 ? xi - 0.5 : (xi - 0.5) / k;
  },
  noiseShape: () => 1,
  meanNoiseShape: 1,
};

const SECOND: Design = {
  components: 20,
  end: 10,
  isLinked: true,
  coefficient: (j) => j ** -0.5,
  eigenvalue: (k) => k ** -2,
  eigenfunction: (k, t) => Math.cos((k * Math.PI * t) / 5) / Math.sqrt(5),
  effect(k, xi) {
    if (k === 2) return 1.5 * (Math.exp(xi) - Math.E + 1);
    if (k === 3) return (xi - 0.5) ** 2 - 1 / 12;
    return k === 1 ? 2 * (xi - 0.5) : (3 * (xi - 0.5)) / k;
  },
  noiseShape: (_, uniform) => uniform ** 2 + 0.01,
  meanNoiseShape: 1 / 3 + 0.01,
};

const THIRD: Design = {
  ...FIRST,
  isLinked: true,
  coefficient: (j) => 1 / j,
  noiseShape: (x2) => x2 ** 2 + 0.01,
  meanNoiseShape: 1.01,
};

export const DESIGNS: Record<DesignNumber, Design> = { 1: FIRST, 2: SECOND, 3: THIRD };

/** Over a standard normal, by the trapezoid rule, which is exact to rounding for such functions. */
function expectation(of: (z: number) => number): number {
  const step = 1 / 8;
  const nodes = between(-72, 73).map((node) => node * step);
  return (step * sum(nodes.map((z) => of(z) * Math.exp((-z * z) / 2)))) / Math.sqrt(2 * Math.PI);
}

/** The variance of the true mean in the population. */
export function signalVariance({ coefficient, effect, components, isLinked }: Design): number {
  const scalars = between(1, SCALARS + 1);
  const covarianceWith = (member: number): number =>
    sum(scalars.map((j) => coefficient(j) * NEIGHBOUR_CORRELATION ** Math.abs(j - member)));
  const ofScalars = sum(scalars.map((j) => coefficient(j) * covarianceWith(j)));
  const ofCurve = sum(
    between(1, components + 1).map((k) => expectation((z) => effect(k, normalCdf(z)) ** 2)),
  );
  const shared = covarianceWith(SCALARS + 1) * expectation((z) => z * effect(1, normalCdf(z)));
  return ofScalars + ofCurve + (isLinked ? 2 * shared : 0);
}
