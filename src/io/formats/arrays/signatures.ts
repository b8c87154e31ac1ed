// How each format is known from a file's opening.

export type MatVersion = "5" | "4" | "7.3" | "Octave";

function hasText(bytes: Uint8Array, at: number, text: string): boolean {
  return [...text].every((letter, k) => bytes[at + k] === letter.charCodeAt(0));
}

/** Version 4 has no signature. It starts with its first array's type, shape and name. */
function isMat4(opening: Uint8Array, isLittle: boolean): boolean {
  if (opening.length < 22) return false;
  const view = new DataView(opening.buffer, opening.byteOffset, opening.length);
  const [type, isComplex, nameLength] = [0, 12, 16].map((at) => view.getUint32(at, isLittle));
  if (type > 1052 || isComplex > 1 || nameLength > 64) return false;
  const name = String.fromCharCode(...opening.subarray(20, 20 + nameLength));
  return /^[a-z]\w*\0$/i.test(name);
}

export function matVersion(opening: Uint8Array): MatVersion | undefined {
  if (hasText(opening, 124, "\x00\x01IM") || hasText(opening, 124, "\x01\x00MI")) return "5";
  if (hasText(opening, 124, "\x00\x02IM") || hasText(opening, 124, "\x02\x00MI")) return "7.3";
  if (hasText(opening, 0, "# Created by Octave") || hasText(opening, 0, "Octave-1-")) {
    return "Octave";
  }
  return isMat4(opening, true) || isMat4(opening, false) ? "4" : undefined;
}

export function isMat(opening: Uint8Array): boolean {
  // The text alone is enough, so that a file cut short in its header is still named.
  return matVersion(opening) !== undefined || hasText(opening, 0, "MATLAB 5.0 MAT-file");
}

export function isNpy(opening: Uint8Array): boolean {
  return hasText(opening, 0, "\x93NUMPY");
}

/** Only the first member's name is in the opening. No workbook starts with a .npy. */
export function isNpz(opening: Uint8Array): boolean {
  const nameEnd = 30 + opening[26] + 256 * opening[27];
  return hasText(opening, 0, "PK\x03\x04") && hasText(opening, nameEnd - 4, ".npy");
}

/** A table's header may start with PAR1 too, but text has no zero bytes. PARE is encrypted. */
export function isParquet(opening: Uint8Array): boolean {
  return (hasText(opening, 0, "PAR1") || hasText(opening, 0, "PARE")) && opening.includes(0);
}
