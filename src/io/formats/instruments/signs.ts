// How each format is known from its first bytes. None asks for the file to be whole, so that a
// damaged one still reaches its own reader and is refused by name.

import { textOfOpening } from "../../bytes/encoding";
import { startsWith } from "../../bytes/pieces";

/** Each character of the `signature` stands for one byte. */
export function opensWith(opening: Uint8Array, signature: string): boolean {
  return startsWith(opening, ...Array.from(signature, (letter) => letter.charCodeAt(0)));
}

/** Tells a binary header from a table that happens to start with the same letters. */
function hasZero(opening: Uint8Array, within: number): boolean {
  return opening.subarray(0, within).includes(0);
}

export function isOpus(opening: Uint8Array): boolean {
  return startsWith(opening, 0x0a, 0x0a, 0xfe, 0xfe);
}

export function isOmnic(opening: Uint8Array): boolean {
  const isNamed = ["Spectral Data File", "Spectral Exte File"].some((s) => opensWith(opening, s));
  return isNamed && hasZero(opening, 304);
}

/** The older files say on their first line how their values are stored. */
function perkinElmerStorage(opening: Uint8Array): string | undefined {
  const firstLine = String.fromCharCode(...opening.subarray(0, 80));
  return firstLine.match(/^PE [A-Z]{2} [A-Z ]{1,40} (ASCII|BINARY) +PEDS/)?.[1];
}

export function isPerkinElmer(opening: Uint8Array): boolean {
  if (!opensWith(opening, "PEPE")) return perkinElmerStorage(opening) === "BINARY";
  return opensWith(opening, "PEPE2D constant") || hasZero(opening, 50);
}

export function isAsd(opening: Uint8Array): boolean {
  const version = String.fromCharCode(...opening.subarray(0, 3));
  return /^(ASD|asd|as\d)$/.test(version) && hasZero(opening, 172);
}

export function isPerkinElmerText(opening: Uint8Array): boolean {
  return perkinElmerStorage(opening) === "ASCII";
}

export function isSig(opening: Uint8Array): boolean {
  return /^\s*\/\*{3} ?Spectra Vista SIG Data/.test(textOfOpening(opening.subarray(0, 200)));
}

export function isSed(opening: Uint8Array): boolean {
  const text = textOfOpening(opening);
  const hasHeader = /^Comment:.*[\r\n]+Version:.*[\r\n]+File Name:/.test(text);
  return hasHeader || /^Data:[ \t]*[\r\n]+(.*\t)? *Wvl *\t/m.test(text);
}

/** Other text files have comments that start with ##, so a title alone is not enough. */
export function isJcamp(opening: Uint8Array): boolean {
  const text = textOfOpening(opening);
  if (!text.includes("##")) return false;
  if (/^[ \t]*## ?JCAMP[ _-]?(DX|CS) *=/im.test(text)) return true;
  if (!/^[ \t]*## ?TITLE *=/im.test(text)) return false;
  const hasOnlyRecords = !/^[ \t]*[^\s#$]/m.test(text);
  return hasOnlyRecords || /^[ \t]*##(DATA ?TYPE|XY ?DATA|XY ?POINTS|PEAK ?TABLE) *=/im.test(text);
}

const FOSS = { kind: 0, points: 6, constituents: 8, segments: 160, segmentPoints: 162, end: 202 };

/** It has no signature, so its counts must agree with each other. */
export function isFoss(opening: Uint8Array): boolean {
  const word = (at: number): number => opening[at] + 256 * opening[at + 1];
  const isKind = word(FOSS.kind) === 1 || word(FOSS.kind) === 2;
  if (!(isKind && word(FOSS.points) > 0 && word(FOSS.constituents) <= 32)) return false;
  return opening.length < FOSS.end || (word(FOSS.segments) <= 20 && word(FOSS.segmentPoints) > 0);
}

/** Its only sign is a K, L or M as the second byte, which much else has too. */
export function isSpc(opening: Uint8Array): boolean {
  const version = String.fromCharCode(opening[1]);
  if (!"KLM".includes(version) || !hasZero(opening, 32)) return false;
  const isZipOrBitmap = ["PK\x03\x04", "PK\x05\x06", "BM"].some((s) => opensWith(opening, s));
  const isUtf16 = opening.subarray(0, 12).every((byte, at) => (byte === 0) === (at % 2 === 0));
  return !isZipOrBitmap && !isUtf16;
}
