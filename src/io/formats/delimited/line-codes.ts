// A line as bytes, which are several times quicker to scan than a string's letters.

const FIRST_NOT_ASCII = 128;
const [OTHER_SEPARATOR, OTHER_LETTER] = [254, 255];
/** Below this, a loop is quicker than a call of the encoder. */
const LEAST_ENCODED = 48;
const encoder = new TextEncoder();
const shared = new Uint8Array(2 ** 16);

function copyLetters(line: string, separator: number, codes: Uint8Array): void {
  for (let at = 0; at < line.length; at++) {
    const code = line.charCodeAt(at);
    if (code < FIRST_NOT_ASCII) codes[at] = code;
    else codes[at] = code === separator ? OTHER_SEPARATOR : OTHER_LETTER;
  }
}

function encodesAsAscii(line: string, codes: Uint8Array): boolean {
  const { read, written } = encoder.encodeInto(line, codes);
  return read === line.length && written === line.length;
}

/** A byte for each letter, and then the separator's, which ends a scan. They last until the next call. */
export function codesOf(line: string, separator: number): Uint8Array {
  const codes = line.length < shared.length ? shared : new Uint8Array(line.length + 1);
  const isEncoded = line.length >= LEAST_ENCODED && encodesAsAscii(line, codes);
  if (!isEncoded) copyLetters(line, separator, codes);
  codes[line.length] = separator < FIRST_NOT_ASCII ? separator : OTHER_SEPARATOR;
  return codes;
}
