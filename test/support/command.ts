import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

export const COMMAND = resolve("dist/cli.js");

/** A folder that lasts as long as the test file, and the built command, run in it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cvma-test-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    writeFileSync(path(name), content);
    return name;
  };
  const cvma = (words, { input, node = [] } = {}) =>
    spawnSync(process.execPath, [...node, COMMAND, ...words.split(" ").filter(Boolean)], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      input,
    });
  return { folder, path, write, cvma };
}
