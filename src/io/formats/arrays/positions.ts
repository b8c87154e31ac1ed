// What makes a vector look like a grid.

const AXIS_NAME = /wave|lambda|freq|shift|axis|grid|ppm|(^|_)(wl|wn|wv|wvl|nm|cm)s?(\d|_|$)/i;

export function isAxisName(name: string): boolean {
  return AXIS_NAME.test(name);
}

function stepsOf(positions: Float64Array): Float64Array {
  return positions.subarray(1).map((position, k) => position - positions[k]);
}

/** How many steps do not go the way that most do. */
function countStepsBack(positions: Float64Array): number {
  const steps = stepsOf(positions);
  const [up, down] = [1, -1].map((way) => steps.filter((step) => way * step > 0).length);
  return steps.length - Math.max(up, down);
}

export function isMonotone(positions: Float64Array): boolean {
  return positions.length > 1 && countStepsBack(positions) === 0;
}

/** Where detectors overlap, a grid steps back now and then. */
export function runsOneWay(positions: Float64Array): boolean {
  return positions.every(Number.isFinite) && countStepsBack(positions) <= positions.length / 10;
}

/** An instrument's steps change slowly, bar a gap or two. Sorted measurements' steps do not. */
export function isSteady(positions: Float64Array): boolean {
  const steps = stepsOf(positions);
  const jumps = steps.filter((step, k) => k > 0 && Math.abs(step / steps[k - 1] - 1) > 0.5);
  return isMonotone(positions) && jumps.length <= steps.length / 10;
}

export function isEven(positions: Float64Array): boolean {
  const steps = stepsOf(positions);
  return isMonotone(positions) && steps.every((step) => Math.abs(step / steps[0] - 1) < 0.01);
}

export function isCount(positions: Float64Array): boolean {
  const [first] = positions;
  return (first === 0 || first === 1) && positions.every((position, k) => position === first + k);
}
