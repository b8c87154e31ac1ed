// A binary file's fields, each checked against the file's length before it is read.

import type { CvmaError } from "../../core/errors";
import { invalidTable } from "../errors";

const SIZES = { i8: 1, u8: 1, i16: 2, u16: 2, i32: 4, u32: 4, i64: 8, u64: 8, f32: 4, f64: 8 };

export type NumberType = keyof typeof SIZES;

const READERS: Record<NumberType, (view: DataView, at: number, isLittle: boolean) => number> = {
  i8: (view, at) => view.getInt8(at),
  u8: (view, at) => view.getUint8(at),
  i16: (view, at, isLittle) => view.getInt16(at, isLittle),
  u16: (view, at, isLittle) => view.getUint16(at, isLittle),
  i32: (view, at, isLittle) => view.getInt32(at, isLittle),
  u32: (view, at, isLittle) => view.getUint32(at, isLittle),
  i64: (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)),
  u64: (view, at, isLittle) => Number(view.getBigUint64(at, isLittle)),
  f32: (view, at, isLittle) => view.getFloat32(at, isLittle),
  f64: (view, at, isLittle) => view.getFloat64(at, isLittle),
};

export function sizeOf(type: NumberType): number {
  return SIZES[type];
}

export function damaged(format: string, detail: string): CvmaError {
  return invalidTable(
    `The ${format} file is damaged or cut short: ${detail}. Copy or export it again.`,
  );
}

export class Binary {
  readonly length: number;
  private readonly content: Uint8Array;
  private readonly view: DataView;
  private readonly format: string;
  private readonly isLittle: boolean;

  /** `format` is what messages call the file. */
  constructor(content: Uint8Array, format: string, isLittle = true) {
    this.length = content.length;
    this.content = content;
    this.view = new DataView(content.buffer, content.byteOffset, content.length);
    this.format = format;
    this.isLittle = isLittle;
  }

  /** Refuses a span that is not within the file. */
  check(at: number, length: number): void {
    const areCounts = Number.isInteger(at) && Number.isInteger(length) && at >= 0 && length >= 0;
    if (areCounts && at + length <= this.length) return;
    throw damaged(this.format, `it points to ${length} bytes at ${at}, and has ${this.length}`);
  }

  /** A view, not a copy. */
  bytes(at: number, length: number): Uint8Array {
    this.check(at, length);
    return this.content.subarray(at, at + length);
  }

  number(type: NumberType, at: number): number {
    this.check(at, SIZES[type]);
    return READERS[type](this.view, at, this.isLittle);
  }

  numbers(type: NumberType, at: number, count: number): Float64Array {
    const [size, read] = [SIZES[type], READERS[type]];
    this.check(at, Number.isInteger(count) ? count * size : count);
    return new Float64Array(count).map((_, i) => read(this.view, at + i * size, this.isLittle));
  }

  /** A field of fixed length, which ends at its first zero. It is UTF-8 if it can be, and else Latin-1. */
  text(at: number, length: number): string {
    const field = this.bytes(at, length);
    const used = field.subarray(0, field.includes(0) ? field.indexOf(0) : length);
    try {
      return new TextDecoder("utf-8", { fatal: true }).decode(used).trim();
    } catch {
      return new TextDecoder("latin1").decode(used).trim();
    }
  }
}
