import { wholeFile } from "../../bytes/source";
import type { FileFormat, ReadContext } from "../format";
import { FOREIGN_FORMATS } from "./foreign";
import * as names from "./names";
import { type Scan, samplesOf } from "./scans";
import * as signs from "./signs";
import { allLines } from "./text";

type Matches = FileFormat["matches"];
/** Imports a reader, so that none is loaded before a file needs it. */
type Load<Content> = () => Promise<(content: Content, context: ReadContext) => Scan[]>;

function binary(name: string, matches: Matches, load: Load<Uint8Array>): FileFormat {
  return {
    name,
    matches,
    async read(bytes, context) {
      const read = await load();
      return { samples: samplesOf(name, read(await wholeFile(bytes), context)) };
    },
  };
}

function text(name: string, matches: Matches, load: Load<readonly string[]>): FileFormat {
  return {
    name,
    matches,
    async read(bytes, context) {
      const read = await load();
      return { samples: samplesOf(name, read(await allLines(name, bytes, context), context)) };
    },
  };
}

/** FOSS and SPC have the weakest signs, so they come last. */
export const INSTRUMENT_FORMATS: readonly FileFormat[] = [
  binary(names.OPUS, signs.isOpus, async () => (await import("./opus")).readOpus),
  binary(names.OMNIC, signs.isOmnic, async () => (await import("./omnic")).readOmnic),
  binary(
    names.PERKIN_ELMER,
    signs.isPerkinElmer,
    async () => (await import("./perkin-elmer")).readPerkinElmer,
  ),
  binary(names.ASD, signs.isAsd, async () => (await import("./asd")).readAsd),
  ...FOREIGN_FORMATS,
  text(names.JCAMP, signs.isJcamp, async () => (await import("./jcamp/index")).readJcamp),
  text(
    names.PERKIN_ELMER_TEXT,
    signs.isPerkinElmerText,
    async () => (await import("./perkin-elmer-text")).readPerkinElmerText,
  ),
  text(names.SIG, signs.isSig, async () => (await import("./sig")).readSig),
  text(names.SED, signs.isSed, async () => (await import("./sed")).readSed),
  binary(names.FOSS, signs.isFoss, async () => (await import("./foss")).readFoss),
  binary(names.SPC, signs.isSpc, async () => (await import("./spc")).readSpc),
];
