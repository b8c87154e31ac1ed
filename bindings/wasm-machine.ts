import { instantiateSync } from "as-bind/dist/as-bind.esm.js";
import { base64 } from "../build/kernels";
import { LARGEST_IDLE_HEAP, type Machine, type RawKernels } from "./machine";

const DOUBLES_PER_PAGE = 8192;

let current: Machine | undefined;
let isRefused = false;

/** By a plain loop: `Uint8Array.from` would add 5 ms to the first prediction. */
function decodeKernels(): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function instantiate(): Machine {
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
    release(): void {
      // WebAssembly memory never shrinks, so the instance goes with it.
      if (heap.length > LARGEST_IDLE_HEAP) current = undefined;
    },
  };
}

/** The WebAssembly back end, compiled on first use. */
export function wasmMachine(): Machine {
  current ??= instantiate();
  return current;
}

/** False where the engine lacks WebAssembly or SIMD, or a page's policy forbids it. */
export function canRunWasm(): boolean {
  if (isRefused) return false;
  try {
    wasmMachine();
  } catch {
    isRefused = true;
  }
  return !isRefused;
}
