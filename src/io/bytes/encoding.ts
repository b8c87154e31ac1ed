// From bytes to text, a piece at a time. chardet says which encoding they have.

import { analyse } from "chardet";
import { concerning, option, say, type Words } from "../../core/remedies";
import { quote } from "../../core/wording";
import { invalidTable } from "../errors";
import { concatenated } from "./pieces";

const WINDOWS = "windows-1252";
const SAMPLE = 4096;
/** chardet's confidence in Unicode where a letter shows it. It is less where nothing speaks against it. */
const SHOWN = 80;

/** On a few letters, chardet cannot tell one 8-bit code page from another, so those count as Windows'. */
export function encodingOf(sample: Uint8Array, otherwise = WINDOWS): string {
  const start = sample.subarray(0, SAMPLE);
  // ASCII shows no encoding, and chardet would try every one on it.
  if (start.every((byte) => byte < 128)) return otherwise;
  const unicode = analyse(start).find(
    ({ name, confidence }) => /^UTF-(8|16)/.test(name) && confidence >= SHOWN,
  );
  return unicode?.name ?? otherwise;
}

/** Enough of a file's start to know its format by. */
export function textOfOpening(opening: Uint8Array): string {
  const decoder = new TextDecoder(encodingOf(opening.subarray(0, 4), "utf-8"));
  return decoder.decode(opening, { stream: true }).replaceAll("\0", "");
}

const endsLine = (byte: number): boolean => byte === 10 || byte === 13;

function decoderFor(label: string, fatal: boolean): TextDecoder {
  try {
    return new TextDecoder(label, { fatal });
  } catch {
    const message = `The encoding ${quote(label)} is not known here. Try utf-8, utf-16le or windows-1252.`;
    throw invalidTable(concerning("encoding", message));
  }
}

/** The end of the bytes is a call with no piece. */
export function decoderOf(
  encoding: string | undefined,
  notes: Words[],
): (piece?: Uint8Array) => string {
  let decoder: TextDecoder | undefined;
  let sample: Uint8Array = new Uint8Array(0);
  return (piece) => {
    let [plain, bytes] = ["", piece ?? new Uint8Array(0)];
    if (!decoder) {
      // ASCII is alike in all of them, so the sample starts at the first other byte, and runs to a line's end.
      if (!encoding && sample.length === 0)
        [plain] = new TextDecoder("utf-8", { ignoreBOM: true })
          .decode(bytes)
          .split(/[^\0-\x7f]/, 1);
      sample = concatenated([sample, bytes.subarray(plain.length)]);
      if (sample.length === 0 || (piece && sample.length < SAMPLE && !sample.some(endsLine)))
        return plain;
      const label = encodingOf(sample, encoding);
      if (label === WINDOWS && !encoding && /[^\0]\0[^\0]\0/.test(plain))
        throw invalidTable(
          say`The file seems to be UTF-16 with no byte-order mark. Name its encoding, as with ${option("encoding", "utf-16le")} or utf-16be.`,
        );
      if (!encoding && label !== "UTF-8")
        notes.push(say`Read as ${label} (${option("encoding")}).`);
      [decoder, bytes] = [decoderFor(label, !encoding), sample];
    }
    try {
      // Only as a stream does every Node decode Windows-1252 rightly.
      return plain + decoder.decode(bytes, { stream: true }) + (piece ? "" : decoder.decode());
    } catch {
      throw invalidTable(
        say`The file starts as ${decoder.encoding}, and goes on in another encoding. Save it again in one, or name one with ${option("encoding")}.`,
      );
    }
  };
}
