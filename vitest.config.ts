import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const pathOf = (name: string) =>
  fileURLToPath(new URL(name, import.meta.url)).replaceAll("\\", "/");
const under = (folder: string) => new RegExp(pathOf(folder).replace(/[^\w/]/g, "\\$&"));

/** A test file needs the bundles if it names dist/, or uses the command, the queue or a browser. */
const NEEDS_BUNDLE = /\bdist\/|\bCOMMAND\b|\bcvma\(|support\/(app|both-browsers|browser|redis)"/;

function withoutBundles(): string[] {
  return readdirSync(pathOf("test"), { recursive: true, encoding: "utf8" })
    .map((name) => `test/${name.replaceAll("\\", "/")}`)
    .filter((file) => file.endsWith(".test.ts"))
    .filter((file) => !NEEDS_BUNDLE.test(readFileSync(pathOf(file), "utf8")));
}

export default defineConfig(({ mode }) => ({
  resolve: { alias: { primitives: pathOf("assembly/js/primitives/index.ts") } },
  test: {
    include: mode === "quick" ? withoutBundles() : ["test/**/*.test.ts"],
    testTimeout: 90_000,
    hookTimeout: 90_000,
    maxWorkers: "100%",
    // Each process loads the source once, through Node, and keeps it compiled from file to file.
    isolate: false,
    restoreMocks: true,
    execArgv: [
      "--import",
      new URL("test/support/register-hooks.mjs", import.meta.url).href,
      // Every core already has a process.
      "--single-threaded-gc",
    ],
    server: { deps: { external: ["src/", "bindings/", "assembly/", "dist/"].map(under) } },
  },
}));
