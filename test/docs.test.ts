// Runs each page's examples in order: those in JavaScript, R and Python, and `sh` blocks that call the command.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, resolve } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { COMMAND, scratchFolder } from "./support/command";
import {
  installPythonClient,
  installRClient,
  lacksPython,
  lacksR,
  PYTHON,
  PYTHON_CLIENT_NEEDS,
} from "./support/peers";

const PROGRAMS = { js: process.execPath, r: "Rscript", python: PYTHON };
const PEERS = {
  python: {
    isLacking: () => lacksPython(...PYTHON_CLIENT_NEEDS, "onnxruntime"),
    install: installPythonClient,
  },
  r: { isLacking: () => lacksR("jsonlite", "pls", "mgcv"), install: installRClient },
};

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
  const peers = [...new Set(examples.map(([, kind]) => kind))].flatMap((kind) => PEERS[kind] ?? []);
  const skip = peers.some(({ isLacking }) => isLacking());

  test("has examples that run", { skip, timeout: 300_000 }, () => {
    cpSync("examples", path("examples"), { recursive: true });
    mkdirSync(path("node_modules"));
    symlinkSync(resolve("."), path("node_modules/cvma"));
    write("cvma", `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`);
    chmodSync(path("cvma"), 0o755);
    const env = { ...process.env, PATH: `${folder}:${process.env.PATH}`, CVMA: undefined };
    for (const { install } of peers) Object.assign(env, install(folder));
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

describe("the examples in JavaScript", () => {
  const { path, write } = scratchFolder();

  test("are also strict TypeScript", () => {
    mkdirSync(path("node_modules"));
    symlinkSync(resolve("."), path("node_modules/cvma"));
    const files = pages.flatMap(({ page, examples }) =>
      examples
        .filter(([, kind]) => kind === "js")
        .map(([, , code], k) =>
          path(write(`${basename(page)}-${k + 1}.mts`, `${code}\nexport {};`)),
        ),
    );
    expect(files.length).toBeGreaterThan(5);
    // Being JavaScript, they give their own functions' parameters no types.
    const options = {
      strict: true,
      noImplicitAny: false,
      module: ts.ModuleKind.NodeNext,
      skipLibCheck: true,
    };
    const faults = ts.getPreEmitDiagnostics(ts.createProgram(files, options));
    const host = ts.createCompilerHost(options);
    expect(ts.formatDiagnostics(faults, host)).toBe("");
  });
});
