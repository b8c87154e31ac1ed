import { quantized } from "../../src/core/quantization";
import { readProblem } from "../../src/fit/problem";

/** A process rounds its landmarks to 16 bits. On these scores that changes nothing, so its shortcut is exact. */
export function problemWithShortScores(data, settings) {
  const problem = readProblem(data, settings);
  for (const { scores } of problem.training.preprocessings) quantized(scores, "columns");
  return problem;
}
