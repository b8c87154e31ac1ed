import * as raw from "../assembly/index";
import { heap, useHeap } from "../assembly/js/primitives/heap";
import { LARGEST_IDLE_HEAP, type Machine } from "./machine";

let current: Machine | undefined;

function reserve(length: number): Float64Array {
  if (length > heap.length) {
    const grown = new Float64Array(Math.ceil(length * 1.25));
    grown.set(heap);
    useHeap(grown);
  }
  return heap;
}

function release(): void {
  if (heap.length > LARGEST_IDLE_HEAP) useHeap(new Float64Array(0));
}

/** The same kernels, run as JavaScript. */
export function jsMachine(): Machine {
  current ??= { raw: { ...raw }, base: 0, reserve, release };
  return current;
}
