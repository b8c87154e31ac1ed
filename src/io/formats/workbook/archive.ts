// A workbook's XML files. The archive stays packed in memory, and a file is unpacked as it is read.

import type { CvmaError } from "../../../core/errors";
import { quote } from "../../../core/wording";
import { Binary } from "../../bytes/binary";
import { inPieces, PACKED_PIECE } from "../../bytes/pieces";
import { invalidTable } from "../../errors";
import { crc32 } from "../crc32";
import { inflatedPieces } from "../inflate";
import { packedBytes, STORED, type ZipEntry, zipEntries } from "../zip-directory";
import type { Libraries } from "./libraries";
import { checkSize, damagedWorkbook, notAWorkbook } from "./refusals";
import { parseXml, type XmlListener } from "./xml";

const NEEDED = /\.(xml|rels)$/i;

export class Archive {
  readonly names: readonly string[];
  private readonly file: Binary;
  private readonly libraries: Libraries;
  /** By their names in lower case, since a workbook may refer to them in any. */
  private readonly entries: ReadonlyMap<string, ZipEntry>;

  constructor(content: Uint8Array, libraries: Libraries) {
    this.file = new Binary(content, "xlsx");
    this.libraries = libraries;
    const all = zipEntries(this.file, "xlsx");
    if (!all) throw notAWorkbook();
    const needed = all.filter(({ name }) => NEEDED.test(name));
    this.names = all.map(({ name }) => name);
    this.entries = new Map(needed.map((entry) => [entry.name.toLowerCase(), entry]));
  }

  /** No file is unpacked past the size that it declares, so this bounds them all. */
  checkDeclaredSize(): void {
    checkSize([...this.entries.values()].reduce((total, { size }) => total + size, 0));
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  /** Pauses after each piece, so that the caller can pass on what the listener has gathered. */
  parseInSteps(path: string, listener: XmlListener): Iterable<void> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw damagedWorkbook(`it lacks ${quote(path)}`);
    return parseXml(new this.libraries.Parser(), this.checked(entry), listener, path);
  }

  parse(path: string, listener: XmlListener): void {
    for (const _ of this.parseInSteps(path, listener));
  }

  private *checked(entry: ZipEntry): Generator<Uint8Array> {
    let size = 0;
    let checksum = 0;
    for (const piece of this.unpacked(entry)) {
      size += piece.length;
      if (size > entry.size) throw damagedWorkbook(`${quote(entry.name)} is longer than it says`);
      checksum = crc32(piece, checksum);
      yield piece;
    }
    if (size !== entry.size || checksum !== entry.checksum)
      throw damagedWorkbook(`${quote(entry.name)} does not match its checksum`);
  }

  private unpacked(entry: ZipEntry): Iterable<Uint8Array> {
    const packed = packedBytes(this.file, entry);
    if (!packed) {
      throw invalidTable(
        "The workbook has a password, or is packed in an unusual way. Save it again as xlsx, or as CSV.",
      );
    }
    if (entry.method === STORED) return inPieces(packed, PACKED_PIECE);
    const broken = (): CvmaError => damagedWorkbook(`${quote(entry.name)} cannot be unpacked`);
    return inflatedPieces(packed, this.libraries.Inflate, broken);
  }
}
