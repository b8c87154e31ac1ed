// From bytes to lines of text, whatever the encoding and the line ends.

import { quote } from "../../base/wording";
import { LONGEST_ROW } from "../../data/limits";
import { type Bytes, concatenated, startsWith } from "./bytes";
import { checkLimit, invalidTable } from "./errors";

/** Bytes 0x80 to 0x9f. Some versions of Node decode them as Latin-1's controls. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

type Decode = (piece?: Uint8Array) => string;

function decoderFor(label: string): Decode {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label);
  } catch {
    throw invalidTable(
      `The encoding ${quote(label)} is not known here. Try utf-8, utf-16le or windows-1252.`,
    );
  }
  const decode: Decode = (piece) => decoder.decode(piece, { stream: piece !== undefined });
  if (decoder.encoding !== "windows-1252") return decode;
  return (piece) =>
    decode(piece).replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}

/** UTF-8 until a byte proves otherwise. Pieces are cut after a plain byte, so none splits a letter. */
function guessingDecoder(notes: string[]): Decode {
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
      notes.push("Read as Windows-1252, since it is not UTF-8 (--encoding).");
      fallback = decoderFor("windows-1252");
    }
    return fallback(bytes.subarray(0, end));
  };
}

/** By a byte-order mark, or by the zero in every other byte of plain letters. */
function utf16Label(opening: Uint8Array): string | undefined {
  if (startsWith(opening, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(opening, 0xfe, 0xff)) return "utf-16be";
  const zeros = (parity: number): number =>
    opening.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (!opening.includes(0)) return undefined;
  if (zeros(1) > opening.length / 4) return "utf-16le";
  return zeros(0) > opening.length / 4 ? "utf-16be" : undefined;
}

function decoderOf({ opening }: Bytes, encoding: string | undefined, notes: string[]): Decode {
  const label = utf16Label(opening);
  if (label) notes.push(`Read as ${label.toUpperCase()}.`);
  const hasMark = startsWith(opening, 0xef, 0xbb, 0xbf);
  const chosen = label ?? (hasMark ? undefined : encoding);
  return chosen ? decoderFor(chosen) : guessingDecoder(notes);
}

/** Some programs pad text with zeros, or end it with Control-Z. Other controls mean it is no text. */
function withoutPadding(text: string): string {
  const controls = Array.from(text.slice(0, 1000)).filter(
    (letter) => letter > "\0" && letter < "\t",
  );
  if (controls.length > 2)
    throw invalidTable("The file is not text or an xlsx workbook. Export it as CSV.");
  return text.replaceAll("\0", "").replaceAll("\x1a", "");
}

/** Lines in batches, without their ends. */
export async function* linesOf(
  bytes: Bytes,
  encoding: string | undefined,
  notes: string[],
): AsyncGenerator<string[]> {
  const decode = decoderOf(bytes, encoding, notes);
  let unfinished = "";
  let endedInReturn = false;
  for await (const piece of bytes.pieces) {
    const decoded = withoutPadding(decode(piece));
    const text: string = endedInReturn && decoded[0] === "\n" ? decoded.slice(1) : decoded;
    endedInReturn = text.endsWith("\r");
    const lines = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    checkLimit(
      unfinished.length,
      LONGEST_ROW,
      "A line has",
      "character",
      "Check that this is a table.",
    );
    yield lines;
  }
  yield [unfinished + withoutPadding(decode())];
}
