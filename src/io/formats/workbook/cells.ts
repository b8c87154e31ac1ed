// From a sheet's XML to its cells, in order.

import { type Address, addressOf, nameOf } from "./addresses";
import type { Book } from "./book";
import { damagedWorkbook } from "./refusals";
import { TextRuns } from "./strings";
import { cellValue, type Value } from "./values";
import type { Attributes, XmlListener } from "./xml";

export interface SheetCell extends Address {
  readonly value: Value;
  readonly isPercent: boolean;
  /** Its value under the rules of format 1, where that may be another. */
  readonly inFormat1?: Value;
  readonly formula?: "saved" | "unsaved";
}

export class CellListener implements XmlListener {
  private readonly book: Book;
  private readonly onCell: (cell: SheetCell) => void;
  private readonly onMerge?: (range: string) => void;
  private readonly runs = new TextRuns();
  private isInData = false;
  // A row or a cell that does not say where it is follows the one before.
  private line = 0;
  private place = -1;
  private previous: Address = { line: 0, place: Infinity };
  private attributes: Attributes = {};
  private hasFormula = false;
  private hasValue = false;

  /** `onCell` gets the cells that have a value or a formula. */
  constructor(book: Book, onCell: (cell: SheetCell) => void, onMerge?: (range: string) => void) {
    this.book = book;
    this.onCell = onCell;
    this.onMerge = onMerge;
  }

  open(name: string, attributes: () => Attributes): void {
    if (!this.isInData) {
      this.isInData = name === "sheetData";
      if (name === "mergeCell") this.onMerge?.(attributes().ref ?? "");
    } else if (name === "c") {
      this.attributes = attributes();
      this.hasFormula = false;
      this.hasValue = false;
    } else if (name === "row") {
      this.startRow(attributes().r);
    } else if (name === "f") {
      this.hasFormula = true;
    } else {
      // An inline text may come with a copy of itself as the value.
      if (name === "is" || name === "v") this.startValue();
      this.runs.open(name);
    }
  }

  text(text: string): void {
    this.runs.text(text);
  }

  close(name: string): void {
    this.runs.close(name);
    if (name === "c" && this.isInData) this.endCell();
    else if (name === "sheetData") this.isInData = false;
  }

  private startRow(number: string | undefined): void {
    this.line = number === undefined ? this.line + 1 : Number(number);
    this.place = -1;
    if (!Number.isSafeInteger(this.line)) throw damagedWorkbook("a row's number is no number");
  }

  private startValue(): void {
    this.runs.take();
    this.hasValue = true;
  }

  private endCell(): void {
    const { r: name, t: type = "n", s: style = 0 } = this.attributes;
    const address = name ? addressOf(name) : { line: this.line, place: this.place + 1 };
    const { line, place } = address;
    this.line = line;
    this.place = place;
    const stored = this.runs.take().trim();
    if (stored === "" && !this.hasFormula) return;
    this.checkOrder(address);

    const kind = this.book.kinds[Number(style)] ?? "plain";
    const value = stored === "" ? "" : cellValue(stored, type, kind, this.book);
    // A formula's result may be the empty text.
    const isSaved = stored !== "" || (this.hasValue && type === "str");
    const formula = isSaved ? "saved" : "unsaved";
    const isPercent = kind === "percent";
    const isRevised = type === "n" ? kind !== "plain" : type === "d" || type === "e";
    const { inFormat1 } = this.book;
    this.onCell({
      line,
      place,
      value,
      isPercent,
      inFormat1:
        isRevised && stored && inFormat1 ? cellValue(stored, type, kind, inFormat1) : undefined,
      formula: this.hasFormula ? formula : undefined,
    });
  }

  private checkOrder(address: Address): void {
    const { line, place } = this.previous;
    if (address.line < line || (address.line === line && address.place <= place))
      throw damagedWorkbook(`the cell ${nameOf(address)} is out of order`);
    this.previous = address;
  }
}
