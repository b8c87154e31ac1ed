// Runs each page's examples in order: those in JavaScript, R and Python, and `sh` blocks that call the command.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { COMMAND, scratchFolder } from "./support/command";

const PROGRAMS = { js: process.execPath, r: "Rscript", python: "python3" };
const isLacking = ([, kind]) =>
  kind in PROGRAMS &&
  spawnSync(PROGRAMS[kind], ["--version"]).error &&
  !process.env.CVMA_REQUIRE_PEERS;

const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith(".md"))
  .map((page) => {
    const blocks = [...readFileSync(page, "utf8").matchAll(/^```(js|sh|r|python)\n(.*?)^```/gms)];
    const examples = blocks.filter(
      ([, kind, code]) => kind !== "sh" || /^(npx )?cvma /m.test(code),
    );
    return { page, examples };
  })
  .filter(({ examples }) => examples.length > 0);

describe.each(pages)("$page", ({ examples }) => {
  const { folder, path, write } = scratchFolder();

  test.skipIf(examples.some(isLacking))("has examples that run", () => {
    cpSync("examples", path("examples"), { recursive: true });
    mkdirSync(path("node_modules"));
    symlinkSync(resolve("."), path("node_modules/cvma"));
    write("cvma", `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`);
    chmodSync(path("cvma"), 0o755);
    const env = { ...process.env, PATH: `${folder}:${process.env.PATH}` };
    for (const [, kind, code] of examples) {
      const [program, ...words] =
        kind in PROGRAMS
          ? [PROGRAMS[kind], write(kind === "js" ? "example.mjs" : `example.${kind}`, code)]
          : ["sh", "-ec", code.replaceAll("npx cvma", "cvma")];
      const { status, stderr } = spawnSync(program, words, { cwd: folder, env, encoding: "utf8" });
      expect(status, `${code}\n${stderr}`).toBe(0);
    }
  });
});
