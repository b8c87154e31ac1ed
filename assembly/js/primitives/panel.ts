import { heap } from "./heap";

/** A panel holds this many vectors side by side, one row for each of their entries. */
export const PANEL_WIDTH: i32 = 4;

/** Applies plane rotations, each stored as cosine and sine, to rows (0, 1), (1, 2) and so on. */
export function rotatePanel(panel: i32, rotations: i32, count: i32): void {
  const memory = heap;
  let at = panel;
  let carried0 = memory[at];
  let carried1 = memory[at + 1];
  let carried2 = memory[at + 2];
  let carried3 = memory[at + 3];
  for (let rotation = rotations; rotation < rotations + 2 * count; rotation += 2) {
    const cosine = memory[rotation];
    const sine = memory[rotation + 1];
    const next0 = memory[at + 4];
    const next1 = memory[at + 5];
    const next2 = memory[at + 6];
    const next3 = memory[at + 7];
    memory[at] = cosine * carried0 + sine * next0;
    memory[at + 1] = cosine * carried1 + sine * next1;
    memory[at + 2] = cosine * carried2 + sine * next2;
    memory[at + 3] = cosine * carried3 + sine * next3;
    carried0 = cosine * next0 - sine * carried0;
    carried1 = cosine * next1 - sine * carried1;
    carried2 = cosine * next2 - sine * carried2;
    carried3 = cosine * next3 - sine * carried3;
    at += 4;
  }
  memory[at] = carried0;
  memory[at + 1] = carried1;
  memory[at + 2] = carried2;
  memory[at + 3] = carried3;
}

/**
 * Applies I − uuᵀ and then I − vvᵀ to the first `length` rows, in the two passes that one alone
 * would take. `first` is u, `second` is v, and `overlap` is u·v.
 */
export function reflectPanel(panel: i32, first: i32, second: i32, overlap: f64, length: i32): void {
  const memory = heap;
  for (let lane = panel; lane < panel + PANEL_WIDTH; lane += 2) {
    let first0 = 0;
    let first1 = 0;
    let second0 = 0;
    let second1 = 0;
    for (let i = 0, at = lane; i < length; i++, at += 4) {
      const u = memory[first + i];
      const v = memory[second + i];
      const entry0 = memory[at];
      const entry1 = memory[at + 1];
      first0 += u * entry0;
      first1 += u * entry1;
      second0 += v * entry0;
      second1 += v * entry1;
    }
    second0 -= overlap * first0;
    second1 -= overlap * first1;
    for (let i = 0, at = lane; i < length; i++, at += 4) {
      const u = memory[first + i];
      const v = memory[second + i];
      memory[at] -= u * first0 + v * second0;
      memory[at + 1] -= u * first1 + v * second1;
    }
  }
}
