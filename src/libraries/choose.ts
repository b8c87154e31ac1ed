import type { Settings } from "../data/options";
import { AUTO_LIBRARY } from "./auto/library";
import type { Library } from "./library";
import { PAPER_LIBRARY } from "./paper/library";

export function libraryFor({ candidates }: Settings): Library {
  return candidates === "auto" ? AUTO_LIBRARY : PAPER_LIBRARY;
}
