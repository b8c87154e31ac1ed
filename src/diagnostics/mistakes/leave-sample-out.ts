// Each sample's error in a fit on all the other samples, with that error's own standard deviation.
//
// With R = I − H the residual maker and r = Ry the residuals, the error is r_i / R_ii, and its variance
// is in proportion to 1 / R_ii. Sweeping R on a sample takes that sample out of the fit, exactly.

import type { Residuals } from "../../averaging/learner";

/** A sample with less than this all but decides a coefficient, and no other can judge it. */
const LEAST_PIVOT = 1e-12;

export class LeaveSampleOut {
  private readonly size: number;
  private readonly maker: Float64Array;
  private readonly residuals: Float64Array;
  private readonly isOut: boolean[] = [];

  constructor({ values, maker }: Residuals) {
    [this.size, this.maker, this.residuals] = [values.length, maker.values, values];
  }

  private pivot(sample: number): number {
    return this.maker[sample * (this.size + 1)];
  }

  error(sample: number): number {
    const residual = this.residuals[sample];
    return this.isOut[sample] ? residual : residual / Math.max(this.pivot(sample), LEAST_PIVOT);
  }

  /** In units of the fit's noise. An unusual curve has a large one. */
  deviation(sample: number): number {
    const pivot = this.pivot(sample);
    return Math.sqrt(this.isOut[sample] ? -pivot : 1 / Math.max(pivot, LEAST_PIVOT));
  }

  remove(sample: number): void {
    const { size, maker, residuals } = this;
    const pivot = Math.max(this.pivot(sample), LEAST_PIVOT);
    const column = maker.slice(sample * size, (sample + 1) * size);
    const residual = residuals[sample];
    for (let i = 0; i < size; i++) {
      const share = column[i] / pivot;
      for (let j = 0; j < size; j++) maker[i * size + j] -= share * column[j];
      residuals[i] -= share * residual;
    }
    for (let i = 0; i < size; i++)
      maker[i * size + sample] = maker[sample * size + i] = column[i] / pivot;
    maker[sample * (size + 1)] = -1 / pivot;
    residuals[sample] = residual / pivot;
    this.isOut[sample] = true;
  }
}
