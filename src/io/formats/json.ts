import { phrase, say } from "../../core/remedies";
import { invalidTable } from "../errors";
import type { FileFormat } from "./format";

const OPENING = /^\s*\{\s*"[^"]*"\s*:/;

/** Known only to be refused by name. Most often it is a model, given in a table's place. */
export const json: FileFormat = {
  name: "JSON",
  matches: (opening) => OPENING.test(new TextDecoder().decode(opening)),
  async read({ opening }) {
    const isModel = /"cvma-model"|"checksum"/.test(new TextDecoder().decode(opening));
    throw invalidTable(
      isModel
        ? say`The file is a cvma model, where a table of samples belongs. ${phrase("modelsPlace")}`
        : "The file is JSON, and not a table. Export it as CSV.",
    );
  },
};
