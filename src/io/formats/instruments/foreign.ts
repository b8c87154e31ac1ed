// Binaries that are known only to be refused by name, so that they are never guessed at as text.

import { invalidTable } from "../../errors";
import type { FileFormat } from "../format";
import { opensWith } from "./signs";

const EXPORT_SPECTRA = "Export its spectra as JCAMP-DX, SPC or CSV.";
const SAVE_TABLE = "Save its table as CSV.";
const UNPACK = "Unpack it first.";
const FIND_SPECTRA = "Give the file that the instrument wrote, or a CSV.";

const FOREIGN: readonly [name: string, remedy: string, ...signatures: string[]][] = [
  ["HDF5 or netCDF", SAVE_TABLE, "\x89HDF", "CDF\x01", "CDF\x02", "CDF\x05"],
  ["R data", "Save its table with write.csv.", "RDX2\n", "RDX3\n", "X\n\0\0\0"],
  ["Arrow or Feather", SAVE_TABLE, "ARROW1\0\0"],
  ["SQLite", SAVE_TABLE, "SQLite format 3\0"],
  ["SPSS", SAVE_TABLE, "$FL2@(#)", "$FL3@(#)"],
  ["Python pickle", SAVE_TABLE, "\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05"],
  ["Renishaw WDF", EXPORT_SPECTRA, "WDF1\0", "WDF1\x01"],
  ["JASCO", EXPORT_SPECTRA, "L~S "],
  ["WITec", EXPORT_SPECTRA, "WIT_PRCT", "WIT_PR06", "WIT_DATA", "WIT_DA06"],
  ["BUCHI NIRCal", EXPORT_SPECTRA, "NIRCAL Project File"],
  ["Agilent Cary", EXPORT_SPECTRA, "\x11Varian UV-VIS"],
  ["Shimadzu SPC", "Export its spectra as JCAMP-DX or text.", "\0\x16"],
  ["PDF", FIND_SPECTRA, "%PDF-"],
  ["PNG, JPEG or TIFF", FIND_SPECTRA, "\x89PNG", "\xff\xd8\xff", "II*\0", "MM\0*"],
  ["xz, Zstandard, 7z or RAR", UNPACK, "\xfd7zXZ", "(\xb5/\xfd", "7z\xbc\xaf", "Rar!\x1a"],
  ["bzip2", UNPACK, "BZh91AY&SY"],
];

export const FOREIGN_FORMATS: readonly FileFormat[] = FOREIGN.map(
  ([name, remedy, ...signatures]) => ({
    name,
    matches: (opening) => signatures.some((signature) => opensWith(opening, signature)),
    async read() {
      throw invalidTable(`The file's format is ${name}, which cvma does not read. ${remedy}`);
    },
  }),
);
