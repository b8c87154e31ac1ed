/** The code of the digit 0. */
export const ZERO = 48;

const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

/** Up to 15 digits and a power of ten are both exact, so one division rounds correctly. Else NaN. */
export function shortDecimal(whole: number, digits: number, decimals: number): number {
  return digits > 0 && digits <= 15 ? whole / POWERS_OF_TEN[decimals] : NaN;
}
