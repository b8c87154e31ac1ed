// Nothing is lost to an output, and what cannot be done is refused with no stack trace.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  truncateSync,
} from "node:fs";
import { expect, test } from "vitest";
import { COMMAND, scratchFolder } from "../support/command";
import { asText, CLEAN, ROWS } from "../support/tables";

const { folder, path, write, cvma } = scratchFolder();
const textOf = (name) => readFileSync(path(name), "utf8");
const FIT = "--response fat --candidates nested";
const inShell = (line) =>
  spawnSync("sh", ["-c", line.replace("cvma", `"${process.execPath}" "${COMMAND}"`)], {
    cwd: folder,
    encoding: "utf8",
  });
const job = (name, more) =>
  JSON.stringify({ name, data: "in.csv", response: "fat", candidates: "nested", ...more });

function batch(...lines) {
  write("jobs.jsonl", lines.join("\n"));
  return JSON.parse(cvma("batch jobs.jsonl --out . --workers 1 --json").stdout).jobs;
}

function expectRefused({ status, stderr }, words) {
  expect(stderr).toMatch(words);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(2);
}

write("in.csv", CLEAN);
linkSync(path("in.csv"), path("linked.csv"));
cvma(`fit in.csv ${FIT} --out fat.json`);

test.each([
  `cvma fit - ${FIT} --out in.csv < in.csv`,
  `cat in.csv | cvma fit - ${FIT} --out in.csv`,
  `cvma fit in.csv ${FIT} --out linked.csv`,
  "cvma predict fat.json - --out in.csv < in.csv",
  "cat in.csv | cvma predict fat.json - --out in.csv",
  "cvma predict - in.csv --out fat.json < fat.json",
  "cvma predict fat.json in.csv >> in.csv",
  "cvma inspect in.csv >> in.csv",
  "cvma explain fat.json >> fat.json",
  `cat in.csv | cvma fit /dev/stdin ${FIT} --out in.csv`,
])("%s leaves its inputs alone", (line) => {
  const before = ["in.csv", "linked.csv", "fat.json"].map(textOf);
  expectRefused(inShell(line), "is an input");
  expect(["in.csv", "linked.csv", "fat.json"].map(textOf)).toEqual(before);
});

test("a job never replaces a file that any job reads", () => {
  const candidates = '[{"components": [1]}]';
  write("own.json", candidates);
  write("theirs.json", "S1\n");
  const jobs = batch(
    job("own", { candidates: "own.json" }),
    job("theirs"),
    job("good", { exclude: ["@theirs.json"] }),
  );
  expect(jobs.map(({ status, error }) => error ?? status)).toEqual([
    expect.stringMatching("own.json is an input"),
    expect.stringMatching("theirs.json is an input"),
    "fitted",
  ]);
  expect([textOf("own.json"), textOf("theirs.json")]).toEqual([candidates, "S1\n"]);
});

test("a job replaces no table in a folder that it reads, but does replace its own model there", () => {
  mkdirSync(path("both"));
  for (const name of ["a.csv", "table.json"]) write(`both/${name}`, CLEAN);
  for (const seed of [1, 2]) {
    write(
      "jobs.jsonl",
      ["table", "model"].map((name) => job(name, { data: "both", seed })).join("\n"),
    );
    const { jobs } = JSON.parse(cvma("batch jobs.jsonl --out both --workers 1 --json").stdout);
    expect(jobs.map(({ status }) => status)).toEqual(["failed", "fitted"]);
  }
  expect(textOf("both/table.json")).toBe(CLEAN);
});

test("a file of jobs that comes through a pipe is not replaced", () => {
  write("jobs.json", job("jobs"));
  expect(inShell("cat jobs.json | cvma batch - --out .").stdout).toMatch("is an input");
  expect(textOf("jobs.json")).toBe(job("jobs"));
});

test("--out /dev/stdout adds to a log", () => {
  write("log.csv", "precious\n");
  expect(inShell("cvma predict fat.json in.csv --out /dev/stdout >> log.csv").status).toBe(0);
  expect(textOf("log.csv")).toMatch(/^precious\nsample,prediction/);
});

test("a read-only model stays, for a fit and for a batch", () => {
  chmodSync(path(write("kept.json", "approved")), 0o444);
  expectRefused(cvma(`fit in.csv ${FIT} --out kept.json`), "kept.json is read-only");
  expect(batch(job("kept"))[0].error).toMatch("kept.json is read-only");
  expect(textOf("kept.json")).toBe("approved");
});

test.each(["SIGINT", "SIGTERM"])(
  "%s during a write leaves the old file, and no other",
  async (signal) => {
    mkdirSync(path(signal));
    const out = write(`${signal}/out.csv`, "old");
    const child = spawn(
      process.execPath,
      [COMMAND, "predict", "fat.json", "-", "in.csv", "--out", out],
      {
        cwd: folder,
      },
    );
    // The input stays open, so the write cannot end.
    child.stdin.on("error", () => {}).write(CLEAN + asText(ROWS).repeat(8000));
    await expect.poll(() => readdirSync(path(signal)).length, { timeout: 60_000 }).toBe(2);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect([readdirSync(path(signal)), textOf(out)]).toEqual([["out.csv"], "old"]);
  },
);

test("a job that is nested too deep fails alone", () => {
  const deep = job("deep", { scalars: 0 }).replace(
    ":0",
    `:${"[".repeat(20_000)}${"]".repeat(20_000)}`,
  );
  const jobs = batch(job("before"), deep, job("after"));
  expect(jobs.map(({ status }) => status)).toEqual(["fitted", "failed", "fitted"]);
  expect(jobs[1].error).toMatch('"scalars" is nested more than 16 levels deep');
});

test("a model that is nested too deep is refused", () => {
  const deep = `${"[".repeat(20_000)}${"]".repeat(20_000)}`;
  for (const field of ["predictor", "summary", "layout"]) {
    write("nested.json", textOf("fat.json").replace(`"${field}":{`, `"${field}":{"more":${deep},`));
    expectRefused(cvma("predict nested.json in.csv"), "edited or damaged");
  }
});

test.each([
  "predict huge.json in.csv",
  "batch huge.json --out models",
  `fit in.csv --response fat --exclude @huge.json`,
])("%s refuses 600 MB", (words) => {
  truncateSync(path(write("huge.json", "{")), 600e6);
  expectRefused(cvma(words), /huge.json.* more than 536,870,888 bytes, which is the limit/);
});

test
  .skipIf(!existsSync("/dev/full"))
  .each([
    "cvma predict fat.json in.csv > /dev/full",
    "cvma predict fat.json in.csv --out /dev/full",
    "cvma evaluate fat.json in.csv > /dev/full",
    "cvma --help > /dev/full",
  ])("%s says that the disk is full", (line) => {
  const result = inShell(line);
  expectRefused(result, "the disk is full");
  expect(result.stderr.match(/^error:/gm)).toHaveLength(1);
});
