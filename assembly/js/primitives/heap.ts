/** The one array of doubles that the kernels work in. An address is an index into it. */
export let heap: Float64Array = new Float64Array(0);

export function useHeap(next: Float64Array): void {
  heap = next;
}

/** A whole number of at least 0 that is stored in the heap. */
export function indexAt(address: i32): i32 {
  return heap[address] | 0;
}
