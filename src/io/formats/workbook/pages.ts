// A workbook's values, through read-excel-file. It is unpacked here first, so that a small file
// cannot swell past the limits, and so that the library starts no workers to unpack it.

import { CvmaError } from "../../../base/errors";
import { LARGEST_WORKBOOK, MOST_WORKBOOK_CELLS } from "../../../data/limits";
import { concatenated, inPieces, PACKED_PIECE } from "../../bytes/pieces";
import { type Bytes, wholeFile } from "../../bytes/source";
import { checkLimit, invalidTable } from "../../errors";

const NEEDED = /\.(xml|rels)$/;
const CELL_REFERENCE = /["':]([A-Z]{1,7})(\d+)["']|<(?:\w+:)?row\b[^<>]{0,200}?\br=["'](\d+)/g;

export interface Page {
  readonly sheet: string;
  readonly data: readonly (readonly unknown[])[];
}

function checkSize(size: number): void {
  checkLimit(
    size,
    LARGEST_WORKBOOK,
    "Unpacked, the workbook has",
    "byte",
    "Save its sheet as CSV.",
  );
}

async function unpack(archive: Uint8Array): Promise<Record<string, Uint8Array>> {
  const { Unzip, UnzipInflate, unzipSync } = await import("fflate");
  let declared = 0;
  unzipSync(archive, {
    filter({ name, originalSize }) {
      declared += NEEDED.test(name) ? originalSize : 0;
      return false;
    },
  });
  checkSize(declared);

  // A file may be larger than it says, so its real size is counted too.
  const files = new Map<string, Uint8Array[]>();
  let size = 0;
  const stream = new Unzip((file) => {
    if (!NEEDED.test(file.name)) return;
    const pieces: Uint8Array[] = [];
    files.set(file.name, pieces);
    file.ondata = (error, piece) => {
      if (error) throw error;
      size += piece.length;
      checkSize(size);
      pieces.push(piece);
    };
    file.start();
  });
  stream.register(UnzipInflate);
  for (const piece of inPieces(archive, PACKED_PIECE)) stream.push(piece);
  stream.push(new Uint8Array(0), true);
  return Object.fromEntries([...files].map(([name, pieces]) => [name, concatenated(pieces)]));
}

/** The library fills the whole rectangle up to a sheet's farthest cell. */
function cellsSpanned(sheet: Uint8Array): number {
  let [rows, columns] = [0, 1];
  for (const [, letters = "", cellRow, rowNumber] of new TextDecoder()
    .decode(sheet)
    .replace(/<\/(\w+:)?sheetData>.*/s, "")
    .replace(/^.*?<(\w+:)?sheetData>/s, "")
    .matchAll(CELL_REFERENCE)) {
    rows = Math.max(rows, Number(cellRow ?? rowNumber));
    columns = Math.max(
      columns,
      [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * columns;
}

export async function readPages(bytes: Bytes): Promise<Page[]> {
  const archive = await wholeFile(bytes, checkSize);
  // Loaded only now, since most files are no workbooks.
  const { zipSync } = await import("fflate");
  const { default: readWorkbook } = await import("read-excel-file/universal");
  try {
    const files = await unpack(archive);
    const sheets = Object.keys(files).filter((name) => name.includes("worksheets/"));
    const cells = sheets.reduce((total, name) => total + cellsSpanned(files[name]), 0);
    checkLimit(
      cells,
      MOST_WORKBOOK_CELLS,
      "The workbook spans",
      "cell",
      "Clear stray cells, or save its sheet as CSV.",
    );
    return await readWorkbook(zipSync(files, { level: 0 }).buffer as ArrayBuffer);
  } catch (error) {
    if (error instanceof CvmaError) throw error;
    throw invalidTable(
      "The file is a zip archive, but not a whole xlsx workbook. Unpack it, or save it as xlsx or CSV.",
    );
  }
}
