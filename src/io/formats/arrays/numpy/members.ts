// The files in an .npz archive.

import { quote } from "../../../../core/wording";
import { type Binary, damaged } from "../../../bytes/binary";
import { invalidTable } from "../../../errors";
import { crc32 } from "../../crc32";
import { localName, packedBytes, STORED, type ZipEntry, zipEntries } from "../../zip-directory";
import type { Budget } from "../budget";
import { unpackArray } from "../unpack";
import { NUMPY } from "./npy";

export function listMembers(zip: Binary): ZipEntry[] {
  const members = zipEntries(zip, NUMPY);
  if (!members) throw damaged(NUMPY, "its list of arrays is missing");
  // Members that share their bytes could make a small file take any time.
  const total = members.reduce((sum, { packedSize }) => sum + packedSize, 0);
  if (total > zip.length) throw damaged(NUMPY, "its arrays are longer than it is");
  // An array's name says what it is, so a grid with a damaged one would be passed over.
  if (members.some((member) => localName(zip, member) !== member.name))
    throw damaged(NUMPY, "an array has two names");
  return members;
}

export async function unpackMember(
  zip: Binary,
  member: ZipEntry,
  budget: Budget,
): Promise<Uint8Array> {
  const { name, method, checksum } = member;
  const packed = packedBytes(zip, member);
  if (!packed) {
    throw invalidTable(
      `The array ${quote(name)} has a password or an unusual compression. Save it with numpy.savez_compressed.`,
    );
  }
  const bytes = method === STORED ? packed : await unpackArray(packed, NUMPY, budget);
  if (crc32(bytes) !== checksum) throw damaged(NUMPY, `${quote(name)} fails its checksum`);
  return bytes;
}
