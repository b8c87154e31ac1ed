// Whether Redis has room for a job. At `maxmemory` it would not even let a worker take one, or would
// evict some, so a batch stays clear of that.

import type { Redis } from "ioredis";
import { PIECE_BYTES } from "./queue-parcel";

/** Redis's allocator rounds a size up by as much as a quarter. */
const ROUNDING = 1.25;
/** For BullMQ's scripts and records. */
const SPARE_BYTES = 250e3;

/** In bytes. Both are infinite where Redis has no `maxmemory`. */
export interface Room {
  readonly limit: number;
  readonly free: number;
}

export async function roomIn(redis: Redis): Promise<Room> {
  const info = await redis.info("memory");
  const field = (name: string): number =>
    Number(info.match(new RegExp(`^${name}:(\\d+)`, "m"))?.[1] ?? 0);
  const limit = field("maxmemory") || Number.POSITIVE_INFINITY;
  const used = field("used_memory") - field("mem_not_counted_for_evict");
  return { limit, free: Math.max(0, limit - used) };
}

/** A piece on its way out to a worker is in Redis twice. */
export function roomNeeded(parcelBytes: number): number {
  return ROUNDING * parcelBytes + Math.min(parcelBytes, PIECE_BYTES) + SPARE_BYTES;
}

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}
