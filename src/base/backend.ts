import type { Backend } from "../../bindings/kernels";
import { canRunWasm } from "../../bindings/wasm-machine";
import type { Warning } from "./errors";

export function usableBackend(wanted: Backend, warnings: Warning[]): Backend {
  if (wanted === "js" || canRunWasm()) return wanted;
  warnings.push({
    code: "no-webassembly",
    message: "WebAssembly with SIMD cannot run here, so the slower JavaScript back end was used.",
  });
  return "js";
}
