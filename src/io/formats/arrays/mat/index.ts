// MATLAB's .mat, version 5, which `save` writes with -v6 and -v7.

import { Binary, damaged } from "../../../bytes/binary";
import { type Bytes, wholeFile } from "../../../bytes/source";
import { invalidTable } from "../../../errors";
import type { FileContent, ReadContext } from "../../format";
import { adler32 } from "../adler32";
import { Budget, checkHeldSize } from "../budget";
import type { NamedArray } from "../named/named-array";
import { samplesOfArrays } from "../named/samples";
import { matVersion } from "../signatures";
import { unpackArray } from "../unpack";
import { COMPRESSED, Elements, MAT } from "./elements";
import { flatten } from "./flatten";
import { readValue } from "./values";

const HEADER = 128;
const REFUSED = {
  "4": "a MATLAB version 4 file",
  "7.3": "a MATLAB version 7.3 file (HDF5)",
  Octave: "in Octave's own format",
};

/** Zlib is deflate between two bytes of header and four of checksum. */
async function unpack(packed: Uint8Array, budget: Budget): Promise<Uint8Array> {
  const checksum = new Binary(packed, MAT, false).number("u32", packed.length - 4);
  const bytes = await unpackArray(packed.subarray(2, -4), MAT, budget);
  if (adler32(bytes) !== checksum) throw damaged(MAT, "an array fails its checksum");
  return bytes;
}

async function readArrays(file: Uint8Array): Promise<NamedArray[]> {
  const isLittle = file[HEADER - 2] === "I".charCodeAt(0);
  const elements = new Elements(file.subarray(HEADER), isLittle);
  const budget = new Budget();
  const variables: NamedArray[][] = [];
  while (elements.remaining > 0) {
    let element = elements.next();
    if (element.type === COMPRESSED) {
      element = new Elements(await unpack(element.bytes, budget), isLittle).next();
    }
    budget.addItems(1);
    const value = readValue(element, isLittle, budget);
    // The one with no name is MATLAB's store of its newer objects.
    if (value.name !== "") variables.push(flatten(value, value.name));
  }
  return variables.flat();
}

export async function readMat(bytes: Bytes, context: ReadContext): Promise<FileContent> {
  const version = matVersion(bytes.opening);
  if (version === undefined) throw damaged(MAT, "its header has no version");
  if (version !== "5") {
    throw invalidTable(
      `The file is ${REFUSED[version]}, which cvma does not read. Load it, and save it again with save("data.mat", "-v7").`,
    );
  }
  const arrays = await readArrays(await wholeFile(bytes, checkHeldSize));
  return { samples: samplesOfArrays(arrays, context) };
}
