import type { Settings } from "../options/fit-options";
import { AUTO_CANDIDATES } from "./auto/auto";
import type { CandidateSet } from "./candidate-set";
import { PAPER_CANDIDATES } from "./paper/paper";

export function candidateSetFor({ candidates }: Settings): CandidateSet {
  return candidates === "auto" ? AUTO_CANDIDATES : PAPER_CANDIDATES;
}
