// The list of files at a zip archive's end. fflate does not give their places or their checksums.

import { type Binary, damaged } from "../bytes/binary";

const END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const ENTRY = 0x02014b50;
const LOCAL_HEADER = 30;
const LONGEST_COMMENT = 0xffff;
/** In a field of 32 bits, it says that the value is in zip64's extra field. */
const IN_ZIP64 = 0xffffffff;
const MOST_FILES = 1_000_000;

export const STORED = 0;
const DEFLATED = 8;

export interface ZipEntry {
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  /** Where its own header starts. */
  readonly offset: number;
}

function findDirectory(file: Binary): { start: number; count: number } | undefined {
  const last = file.length - 22;
  for (let at = last; at >= Math.max(0, last - LONGEST_COMMENT); at--) {
    if (file.number("u32", at) !== END) continue;
    if (at < 20 || file.number("u32", at - 20) !== ZIP64_LOCATOR)
      return { start: file.number("u32", at + 16), count: file.number("u16", at + 10) };
    const end = file.number("u64", at - 12);
    return { start: file.number("u64", end + 48), count: file.number("u64", end + 32) };
  }
  return undefined;
}

/** `fields` with their true values. The extra fields lie from `start` to `end`. */
function widened(file: Binary, fields: readonly number[], start: number, end: number): number[] {
  let at = start;
  while (at + 4 <= end && file.number("u16", at) !== 1) at += 4 + file.number("u16", at + 2);
  if (at + 4 > end) return [...fields];
  let taken = 0;
  return fields.map((value) =>
    value === IN_ZIP64 ? file.number("u64", at + 4 + 8 * taken++) : value,
  );
}

/** Nothing if the archive has no list. `format` is what messages call the file. */
export function zipEntries(file: Binary, format: string): ZipEntry[] | undefined {
  const directory = findDirectory(file);
  if (!directory || directory.count > MOST_FILES) return undefined;
  const { start, count } = directory;
  const entries: ZipEntry[] = [];
  let at = start;
  while (entries.length < count) {
    if (file.number("u32", at) !== ENTRY) throw damaged(format, "its list of files is broken");
    const nameLength = file.number("u16", at + 28);
    const extra = at + 46 + nameLength;
    const comment = extra + file.number("u16", at + 30);
    const fields = [24, 20, 42].map((field) => file.number("u32", at + field));
    const [size, packedSize, offset] = widened(file, fields, extra, comment);
    entries.push({
      name: file.text(at + 46, nameLength).replaceAll("\\", "/"),
      isEncrypted: (file.number("u16", at + 8) & 1) === 1,
      method: file.number("u16", at + 10),
      checksum: file.number("u32", at + 16),
      size,
      packedSize,
      offset,
    });
    at = comment + file.number("u16", at + 32);
  }
  if (file.number("u32", at) === ENTRY) throw damaged(format, "its list of files is miscounted");
  return entries;
}

/** The name in the file's own header. No checksum covers a name, but the archive has it twice. */
export function localName(file: Binary, { offset }: ZipEntry): string {
  return file.text(offset + LOCAL_HEADER, file.number("u16", offset + 26)).replaceAll("\\", "/");
}

/** Nothing if the file has a password, or is neither stored nor deflated. */
export function packedBytes(file: Binary, entry: ZipEntry): Uint8Array | undefined {
  const { isEncrypted, method, offset, packedSize } = entry;
  if (isEncrypted || (method !== STORED && method !== DEFLATED)) return undefined;
  const nameAndExtra = file.number("u16", offset + 26) + file.number("u16", offset + 28);
  return file.bytes(offset + LOCAL_HEADER + nameAndExtra, packedSize);
}
