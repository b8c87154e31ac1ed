// Gzip is no format of its own: it may wrap any of them.
//
// DecompressionStream checks a file, but browsers refuse one of several members, as `cat` and bgzip
// write them. So fflate unpacks it, and each member's trailer is checked here.

import type { Gunzip } from "fflate";
import { CvmaError } from "../../core/errors";
import type { Words } from "../../core/remedies";
import { concatenated, inPieces, PACKED_PIECE, PIECE, startsWith } from "../bytes/pieces";
import { type Bytes, checkFileSize, withOpening } from "../bytes/source";
import { invalidTable } from "../errors";
import { crc32 } from "./crc32";

/** A member ends with the checksum and the length of its content. */
const TRAILER = 8;
/** A trailer is checked once the next header is whole, so this many packed bytes are kept. */
const LOOK_BACK = 4 * PACKED_PIECE;
/** A file that unpacks to less is checked before it is read, so that damage is named as such. */
const HELD = 8 * PIECE;
/** fflate says where a member starts and not where one ends, so this one is put after the last. */
const EMPTY_MEMBER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3, 3, ...new Uint8Array(9));

function damagedGzip(): CvmaError {
  return invalidTable("The gzip file is damaged or cut short. Copy it again.");
}

/** Unpacks members in turn, and refuses one whose trailer does not match its content. */
class Members {
  /** Unpacked bytes, in all. */
  size = 0;
  readonly ready: Uint8Array[] = [];
  private readonly stream: Gunzip;
  private member = { start: 0, checksum: 0, size: 0 };
  private readonly recent: Uint8Array[] = [];
  private recentStart = 0;
  private pushed = 0;

  constructor(stream: Gunzip) {
    this.stream = stream;
    stream.ondata = (piece) => this.take(piece);
    stream.onmember = (start) => this.endMember(start);
  }

  private take(piece: Uint8Array): void {
    if (piece.length === 0) return;
    this.size += piece.length;
    checkFileSize(this.size);
    this.member.size += piece.length;
    this.member.checksum = crc32(piece, this.member.checksum);
    this.ready.push(piece);
  }

  private expectedTrailer(): Uint8Array {
    const view = new DataView(new ArrayBuffer(TRAILER));
    view.setUint32(0, this.member.checksum, true);
    view.setUint32(4, this.member.size, true);
    return new Uint8Array(view.buffer);
  }

  private endMember(end: number): void {
    if (this.recent.length > 1) this.recent.push(concatenated(this.recent.splice(0)));
    const at = end - TRAILER - this.recentStart;
    if (at < 0 || !startsWith(this.recent[0].subarray(at), ...this.expectedTrailer()))
      throw damagedGzip();
    this.recent[0] = this.recent[0].subarray(at);
    this.recentStart += at;
    this.member = { start: end, checksum: 0, size: 0 };
  }

  push(piece: Uint8Array): void {
    this.recent.push(piece);
    this.pushed += piece.length;
    try {
      this.stream.push(piece);
    } catch (error) {
      throw error instanceof CvmaError ? error : damagedGzip();
    }
    while (this.pushed - this.recentStart - this.recent[0].length > LOOK_BACK)
      this.recentStart += this.recent.shift()?.length ?? 0;
  }

  /** `zeros` end the file and were not pushed. Those that are no part of a member are padding. */
  finish(zeros: number): void {
    const ofTrailer = TRAILER - 1 - this.expectedTrailer().findLastIndex(Boolean);
    // Nothing at all is packed as a three and a zero.
    const needed = this.member.size === 0 ? ofTrailer + 1 : ofTrailer;
    this.push(new Uint8Array(Math.min(zeros, needed)));
    const end = this.pushed;
    this.push(EMPTY_MEMBER);
    if (this.member.start !== end) throw damagedGzip();
  }
}

/** Slices up to the last byte that is not zero. `end` is told how many zeros follow it. */
async function* beforeLastZeros(
  packed: AsyncIterable<Uint8Array>,
  end: { zeros: number },
): AsyncGenerator<Uint8Array> {
  for await (const piece of packed) {
    const used = piece.findLastIndex(Boolean) + 1;
    while (used > 0 && end.zeros > 0) {
      const length = Math.min(end.zeros, PACKED_PIECE);
      end.zeros -= length;
      yield new Uint8Array(length);
    }
    yield* inPieces(piece.subarray(0, used), PACKED_PIECE);
    end.zeros += piece.length - used;
  }
}

async function* unpacked(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { Gunzip } = await import("fflate");
  const members = new Members(new Gunzip());
  function* ready(): Generator<Uint8Array> {
    for (const piece of members.ready.splice(0)) yield* inPieces(piece, PIECE);
  }
  const end = { zeros: 0 };
  for await (const slice of beforeLastZeros(packed, end)) {
    members.push(slice);
    if (members.size > HELD) yield* ready();
  }
  members.finish(end.zeros);
  yield* ready();
}

export function isGzip(opening: Uint8Array): boolean {
  return startsWith(opening, 0x1f, 0x8b);
}

export async function withoutGzip(bytes: Bytes, notes: Words[]): Promise<Bytes> {
  if (!isGzip(bytes.opening)) return bytes;
  notes.push("Unpacked gzip.");
  return withOpening(unpacked(bytes.pieces));
}
