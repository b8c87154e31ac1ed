// R CMD check of the R package, which runs its examples and its own tests.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { COMMAND, scratchFolder } from "../support/command";
import { lacksR } from "../support/peers";

const MINUTES = 60_000;

describe.skipIf(lacksR("jsonlite", "mgcv", "pls", "testthat"))("the R package", () => {
  const { folder, path, write } = scratchFolder();

  test(
    "passes R CMD check, with no test skipped",
    () => {
      // An empty repository, so that the check asks no server about the dependencies.
      mkdirSync(path("src/contrib"), { recursive: true });
      write("src/contrib/PACKAGES", "");
      const profile = write("profile.R", `options(repos = "file://${folder}")`);
      const env = { ...process.env, CVMA: COMMAND, R_PROFILE_USER: path(profile) };
      const r = (...words) =>
        spawnSync("R", ["CMD", ...words], { cwd: folder, env, encoding: "utf8" });

      const built = r("build", resolve("clients/r"));
      const archive = /cvma_[\d.]+\.tar\.gz/.exec(built.stdout)?.[0];
      expect(archive, built.stdout + built.stderr).toBeDefined();
      const { stdout, stderr } = r("check", "--no-manual", archive);
      expect(stdout, stderr).toMatch(/^Status: OK$/m);
      expect(readFileSync(path("cvma.Rcheck/tests/testthat.Rout"), "utf8")).toMatch(
        /FAIL 0 \| WARN 0 \| SKIP 0 \| PASS [1-9]/,
      );
    },
    5 * MINUTES,
  );
});
