// A zip archive's members, by its central directory. fflate's own reader skips their checksums.

import { quote } from "../../../../base/wording";
import { Binary, damaged } from "../../../bytes/binary";
import { invalidTable } from "../../../errors";
import { crc32 } from "../../crc32";
import type { Budget } from "../budget";
import { inflate } from "../inflate";
import { NUMPY } from "./npy";

const END = { signature: 0x06054b50, length: 22, longestComment: 0xffff };
const ENTRY = { signature: 0x02014b50, length: 46 };
const LOCAL_HEADER = 30;
const METHOD = { stored: 0, deflated: 8 };
/** Stands for a number that is in the zip64 field. */
const ELSEWHERE = 0xffffffff;

export interface Member {
  readonly name: string;
  readonly method: number;
  readonly isEncrypted: boolean;
  readonly checksum: number;
  readonly packed: Uint8Array;
}

function findEnd(zip: Binary): number {
  const last = zip.length - END.length;
  for (let at = last; at >= Math.max(0, last - END.longestComment); at--) {
    if (zip.number("u32", at) === END.signature) return at;
  }
  throw damaged(NUMPY, "its list of arrays is missing");
}

/** An entry's size, packed size and offset. */
function readSpan(zip: Binary, entry: number, extra: Binary): number[] {
  const span = [24, 20, 42].map((field) => zip.number("u32", entry + field));
  if (!span.includes(ELSEWHERE)) return span;
  let at = 0;
  while (extra.number("u16", at) !== 1) at += 4 + extra.number("u16", at + 2);
  let taken = 0;
  return span.map((value) =>
    value === ELSEWHERE ? extra.number("u64", at + 4 + 8 * taken++) : value,
  );
}

export function listMembers(file: Uint8Array): Member[] {
  const zip = new Binary(file, NUMPY);
  const end = findEnd(zip);
  const count = zip.number("u16", end + 10);
  const members: Member[] = [];
  let total = 0;
  let at = zip.number("u32", end + 16);
  while (zip.number("u32", at) === ENTRY.signature) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) =>
      zip.number("u16", at + field),
    );
    const extra = new Binary(zip.bytes(at + ENTRY.length + nameLength, extraLength), NUMPY);
    const [_size, packedSize, local] = readSpan(zip, at, extra);
    const skipped = zip.number("u16", local + 26) + zip.number("u16", local + 28);
    // Members that share their bytes could make a small file take any time.
    total += packedSize;
    if (total > zip.length) throw damaged(NUMPY, "its arrays are longer than it is");
    members.push({
      name: zip.text(at + ENTRY.length, nameLength),
      method: zip.number("u16", at + 10),
      isEncrypted: (zip.number("u16", at + 8) & 1) === 1,
      checksum: zip.number("u32", at + 16),
      packed: zip.bytes(local + LOCAL_HEADER + skipped, packedSize),
    });
    at += ENTRY.length + nameLength + extraLength + commentLength;
  }
  if (members.length !== count) throw damaged(NUMPY, "its list of arrays is not whole");
  return members;
}

export async function unpackMember(member: Member, budget: Budget): Promise<Uint8Array> {
  const { name, method, isEncrypted, checksum, packed } = member;
  if (isEncrypted || (method !== METHOD.stored && method !== METHOD.deflated)) {
    throw invalidTable(
      `The array ${quote(name)} has a password or an unusual compression. Save it with numpy.savez_compressed.`,
    );
  }
  const bytes = method === METHOD.stored ? packed : await inflate(packed, NUMPY, budget);
  if (crc32(bytes) !== checksum) throw damaged(NUMPY, `${quote(name)} fails its checksum`);
  return bytes;
}
