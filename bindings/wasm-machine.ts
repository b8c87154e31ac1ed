import { instantiateSync } from "as-bind/dist/as-bind.esm.js";
import { base64 } from "../build/kernels";
import type { Machine, RawKernels } from "./machine";

const DOUBLES_PER_PAGE = 8192;

/** By a plain loop: `Uint8Array.from` would add 5 ms to the first prediction. */
function decodeKernels(): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** A new instance of the WebAssembly back end. */
export function wasmMachine(): Machine {
  const { exports } = instantiateSync(decodeKernels(), {}).loadedModule.instance;
  const memory = exports.memory as WebAssembly.Memory;
  let heap = new Float64Array(memory.buffer);
  return {
    raw: exports as unknown as RawKernels,
    // The first page holds the module's constants.
    base: DOUBLES_PER_PAGE,
    reserve(length: number): Float64Array {
      // Growing detaches a buffer, after which V8 checks every typed array in the program on each
      // use. So the module starts with 128 MB, of which only the pages that are touched take room.
      if (length > heap.length) {
        memory.grow(Math.ceil((length - heap.length) / DOUBLES_PER_PAGE) + 16);
        heap = new Float64Array(memory.buffer);
      }
      return heap;
    },
  };
}
