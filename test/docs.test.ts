// Runs each page's examples in order: `js` blocks, and `sh` blocks that call the command.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { COMMAND, scratchFolder } from "./support/command";

const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith(".md"))
  .map((page) => {
    const blocks = [...readFileSync(page, "utf8").matchAll(/^```(js|sh)\n(.*?)^```/gms)];
    const examples = blocks.filter(
      ([, kind, code]) => kind === "js" || /^(npx )?cvma /m.test(code),
    );
    return { page, examples };
  })
  .filter(({ examples }) => examples.length > 0);

describe.each(pages)("$page", ({ examples }) => {
  const { folder, path, write } = scratchFolder();

  test("has examples that run", () => {
    cpSync("examples", path("examples"), { recursive: true });
    mkdirSync(path("node_modules"));
    symlinkSync(resolve("."), path("node_modules/cvma"));
    write("cvma", `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`);
    chmodSync(path("cvma"), 0o755);
    const env = { ...process.env, PATH: `${folder}:${process.env.PATH}` };
    for (const [, kind, code] of examples) {
      const [program, ...words] =
        kind === "js"
          ? [process.execPath, write("example.mjs", code)]
          : ["sh", "-ec", code.replaceAll("npx cvma", "cvma")];
      const { status, stderr } = spawnSync(program, words, { cwd: folder, env, encoding: "utf8" });
      expect(status, `${code}\n${stderr}`).toBe(0);
    }
  });
});
