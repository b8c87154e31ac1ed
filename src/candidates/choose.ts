import type { Settings } from "../options/fit-options";
import { AUTO_LIBRARY } from "./auto/auto";
import type { Library } from "./candidate-set";
import { PAPER_LIBRARY } from "./paper/paper";

export function libraryFor({ candidates }: Settings): Library {
  return candidates === "auto" ? AUTO_LIBRARY : PAPER_LIBRARY;
}
