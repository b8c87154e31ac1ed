import type { ContentLimits } from "../../requests/on-worker";

export interface Limits extends ContentLimits {
  /** Large requests in hand, from their first byte to their answer's last, and their bodies in all. */
  readonly waiting: number;
  readonly waitingBytes: number;
  /** It also bounds the small requests in hand. */
  readonly connections: number;
  readonly headerSeconds: number;
  /** To send a whole request, and again to take its answer. */
  readonly transferSeconds: number;
}

/** docs/deployment.md lists them. */
export const LIMITS: Limits = {
  bodyBytes: 64e6,
  unpackedBytes: 256e6,
  rows: 1e6,
  values: 50e6,
  waiting: 64,
  waitingBytes: 256e6,
  connections: 1000,
  headerSeconds: 10,
  transferSeconds: 60,
};
