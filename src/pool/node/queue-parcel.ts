// A job's settings and files, which travel beside the queue. BullMQ fetches its own jobs whole, on the
// connection that renews its locks, so a large one on a slow link would outlast its lock.

import type { Redis } from "ioredis";
import type { PackedJob } from "./jobs";
import { KEPT_SECONDS, QUEUE } from "./redis";

/** No command holds a connection for long, or needs a large buffer in Redis. */
export const PIECE_BYTES = 1e6;
const LENGTH_BYTES = 4;

/** A hash of the pieces by their offsets, so that one which is sent twice does no harm. */
export function parcelKey(id: string): string {
  return `${QUEUE}:parcel:${id}`;
}

function withFiles<From, To>(job: PackedJob<From>, change: (bytes: From) => To): PackedJob<To> {
  const tables = job.tables.map((table) => ({
    ...table,
    files: table.files.map((file) => ({ ...file, bytes: change(file.bytes) })),
  }));
  return { ...job, tables };
}

/** The length of a header, the header in JSON, and then the files as they are. */
export function wrap(job: PackedJob): Buffer {
  const header = Buffer.from(JSON.stringify(withFiles(job, (bytes) => bytes.length)));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(header.length);
  const contents = job.tables.flatMap(({ files }) => files.map(({ bytes }) => bytes));
  return Buffer.concat([length, header, ...contents]);
}

export function unwrap(parcel: Buffer): PackedJob {
  let end = LENGTH_BYTES + parcel.readUInt32BE();
  const header: PackedJob<number> = JSON.parse(parcel.toString("utf8", LENGTH_BYTES, end));
  return withFiles(header, (length) => {
    end += length;
    return new Uint8Array(parcel.subarray(end - length, end));
  });
}

export async function sendParcel(redis: Redis, id: string, parcel: Buffer): Promise<void> {
  for (let offset = 0; offset < parcel.length; offset += PIECE_BYTES) {
    await Promise.all([
      redis.hset(parcelKey(id), String(offset), parcel.subarray(offset, offset + PIECE_BYTES)),
      redis.expire(parcelKey(id), KEPT_SECONDS),
    ]);
  }
}

/** Nothing, if Redis has lost any of it. */
export async function fetchParcel(
  redis: Redis,
  id: string,
  bytes: number,
): Promise<Buffer | undefined> {
  const pieces: Buffer[] = [];
  for (let offset = 0; offset < bytes; offset += PIECE_BYTES) {
    const piece = await redis.hgetBuffer(parcelKey(id), String(offset));
    if (piece === null) return undefined;
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}
