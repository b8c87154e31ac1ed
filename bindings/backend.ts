import type { Warning } from "../src/core/errors";
import { jsMachine } from "./js-machine";
import { wasmMachine } from "./wasm-machine";
import { Workspace } from "./workspace";

export type Backend = "wasm" | "js";

const spaces: Partial<Record<Backend, Workspace>> = {};
let isRefused = false;

export function workspaceOf(backend: Backend): Workspace {
  spaces[backend] ??= new Workspace(backend === "wasm" ? wasmMachine : jsMachine);
  return spaces[backend];
}

/** JavaScript stands in where the engine lacks WebAssembly or SIMD, or a page's policy forbids it. */
export function usableBackend(wanted: Backend = "wasm", warnings: Warning[] = []): Backend {
  if (wanted === "js") return wanted;
  try {
    if (!isRefused) workspaceOf(wanted);
  } catch {
    isRefused = true;
  }
  if (!isRefused) return wanted;
  warnings.push({
    code: "no-webassembly",
    message: "WebAssembly with SIMD cannot run here, so the slower JavaScript back end was used.",
  });
  return "js";
}
