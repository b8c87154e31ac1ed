import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";

/** A 32-bit mixer, so that seeds which differ in one bit give unrelated states. */
function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** A stream of its own for each list of whole numbers. */
export function randomStream(...keys: number[]): RandomGenerator {
  const words = keys.flatMap((key) => [key | 0, Math.floor(key / 2 ** 32) | 0]);
  const state = [1, 2, 3, 4].map((lane) =>
    words.reduce((hash, word) => mix((hash ^ word) + 0x9e3779b9), mix(lane)),
  );
  return xoroshiro128plusFromState(state);
}

/** The numbers 0 to length − 1, in random order. */
export function permutation(length: number, random: RandomGenerator): Int32Array {
  const order = new Int32Array(length);
  for (let i = 0; i < length; i++) {
    const j = uniformInt(random, 0, i);
    order[i] = order[j];
    order[j] = i;
  }
  return order;
}
