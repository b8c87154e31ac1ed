import type { Warning } from "../src/core/errors";
import type { Backend } from "./kernels";
import { canRunWasm } from "./wasm-machine";

export function usableBackend(wanted: Backend, warnings: Warning[]): Backend {
  if (wanted === "js" || canRunWasm()) return wanted;
  warnings.push({
    code: "no-webassembly",
    message: "WebAssembly with SIMD cannot run here, so the slower JavaScript back end was used.",
  });
  return "js";
}
