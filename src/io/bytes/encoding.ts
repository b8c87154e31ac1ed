// Which encoding a file has, and how to decode it a piece at a time.

import { concerning, option, say, type Words } from "../../core/remedies";
import { quote } from "../../core/wording";
import { invalidTable } from "../errors";
import { concatenated, startsWith } from "./pieces";
import type { Bytes } from "./source";

/** Bytes 0x80 to 0x9f. Some versions of Node decode them as Latin-1's controls. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

type Decode = (piece?: Uint8Array) => string;

function decoderFor(label: string): Decode {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label);
  } catch {
    throw invalidTable(
      concerning(
        "encoding",
        `The encoding ${quote(label)} is not known here. Try utf-8, utf-16le or windows-1252.`,
      ),
    );
  }
  const decode: Decode = (piece) => decoder.decode(piece, { stream: piece !== undefined });
  if (decoder.encoding !== "windows-1252") return decode;
  return (piece) =>
    decode(piece).replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}

/** UTF-8 until a byte proves otherwise. Pieces are cut after a plain byte, so none splits a letter. */
function guessingDecoder(notes: Words[]): Decode {
  const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  let held = new Uint8Array(0);
  let fallback: Decode | undefined;
  return (piece) => {
    const bytes =
      held.length > 0 || !piece ? concatenated([held, piece ?? new Uint8Array(0)]) : piece;
    const end = piece
      ? bytes.findLastIndex((byte) => byte < 0x80) + 1 || bytes.length
      : bytes.length;
    held = new Uint8Array(bytes.subarray(end));
    try {
      if (!fallback) return strict.decode(bytes.subarray(0, end));
    } catch {
      notes.push(say`Read as Windows-1252, since it is not UTF-8 (${option("encoding")}).`);
      fallback = decoderFor("windows-1252");
    }
    return fallback(bytes.subarray(0, end));
  };
}

/** By a byte-order mark, or by the zero in every other byte of plain letters. */
export function utf16Label(opening: Uint8Array): string | undefined {
  if (startsWith(opening, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(opening, 0xfe, 0xff)) return "utf-16be";
  const zeros = (parity: number): number =>
    opening.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (!opening.includes(0)) return undefined;
  if (zeros(1) > opening.length / 4) return "utf-16le";
  return zeros(0) > opening.length / 4 ? "utf-16be" : undefined;
}

export function decoderOf(
  { opening }: Bytes,
  encoding: string | undefined,
  notes: Words[],
): Decode {
  const label = utf16Label(opening);
  if (label) notes.push(`Read as ${label.toUpperCase()}.`);
  const hasMark = startsWith(opening, 0xef, 0xbb, 0xbf);
  const chosen = label ?? (hasMark ? undefined : encoding);
  return chosen ? decoderFor(chosen) : guessingDecoder(notes);
}
