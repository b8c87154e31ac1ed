/** Of two middle values, the upper. */
export function upperMedian(values: readonly number[]): number {
  return new Float64Array(values).sort()[values.length >> 1];
}
