import { heap } from "./heap";

/**
 * Adds to a 4 × 4 tile the products of four lines of `left` with a packed panel, which holds
 * four values for each step of depth. Both back ends add in the order of depth, so they give
 * the same bits.
 */
export function addTile(
  target: i32,
  targetStride: i32,
  left: i32,
  lineStride: i32,
  depthStride: i32,
  panel: i32,
  depth: i32,
): void {
  const memory = heap;
  const end = panel + 4 * depth;
  // Two lines at a time: sixteen scalar sums would not stay in registers.
  for (let line = 0; line < 4; line += 2) {
    const upper = target + line * targetStride;
    const lower = upper + targetStride;
    let upper0 = memory[upper];
    let upper1 = memory[upper + 1];
    let upper2 = memory[upper + 2];
    let upper3 = memory[upper + 3];
    let lower0 = memory[lower];
    let lower1 = memory[lower + 1];
    let lower2 = memory[lower + 2];
    let lower3 = memory[lower + 3];
    let leftAt = left + line * lineStride;
    for (let at = panel; at < end; at += 4) {
      const above = memory[leftAt];
      const below = memory[leftAt + lineStride];
      let factor = memory[at];
      upper0 += above * factor;
      lower0 += below * factor;
      factor = memory[at + 1];
      upper1 += above * factor;
      lower1 += below * factor;
      factor = memory[at + 2];
      upper2 += above * factor;
      lower2 += below * factor;
      factor = memory[at + 3];
      upper3 += above * factor;
      lower3 += below * factor;
      leftAt += depthStride;
    }
    memory[upper] = upper0;
    memory[upper + 1] = upper1;
    memory[upper + 2] = upper2;
    memory[upper + 3] = upper3;
    memory[lower] = lower0;
    memory[lower + 1] = lower1;
    memory[lower + 2] = lower2;
    memory[lower + 3] = lower3;
  }
}

/** The first row of such a tile alone, to the same bits. */
export function addTileRow(target: i32, left: i32, panel: i32, depth: i32): void {
  const memory = heap;
  let sum0 = memory[target];
  let sum1 = memory[target + 1];
  let sum2 = memory[target + 2];
  let sum3 = memory[target + 3];
  for (let k = 0, at = panel; k < depth; k++, at += 4) {
    const factor = memory[left + k];
    sum0 += factor * memory[at];
    sum1 += factor * memory[at + 1];
    sum2 += factor * memory[at + 2];
    sum3 += factor * memory[at + 3];
  }
  memory[target] = sum0;
  memory[target + 1] = sum1;
  memory[target + 2] = sum2;
  memory[target + 3] = sum3;
}
