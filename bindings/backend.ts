import type { Warning } from "../src/core/errors";
import { jsMachine } from "./js-machine";
import { canRunWasm, wasmMachine } from "./wasm-machine";
import { Workspace } from "./workspace";

export type Backend = "wasm" | "js";

const spaces: Partial<Record<Backend, Workspace>> = {};

export function workspaceOf(backend: Backend): Workspace {
  spaces[backend] ??= new Workspace(backend === "wasm" ? wasmMachine : jsMachine);
  return spaces[backend];
}

export function usableBackend(wanted: Backend, warnings: Warning[]): Backend {
  if (wanted === "js" || canRunWasm()) return wanted;
  warnings.push({
    code: "no-webassembly",
    message: "WebAssembly with SIMD cannot run here, so the slower JavaScript back end was used.",
  });
  return "js";
}
