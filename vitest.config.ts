import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const primitives = fileURLToPath(new URL("assembly/js/primitives/index.ts", import.meta.url));

export default defineConfig({
  resolve: { alias: { primitives } },
  test: { include: ["test/**/*.test.ts"], testTimeout: 90_000 },
});
