// `predict` on a pipe that stays open, and on a watched folder.
import { execFileSync } from "node:child_process";
import { createWriteStream, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/command";
import { eventually, startCommand } from "../support/running";
import { asText, CLEAN, HEADER, ROWS } from "../support/tables";

const { folder, path, write, cvma } = scratchFolder();
const start = (words) => startCommand(folder, `predict fat.json ${words}`);
const textOf = (name) => (existsSync(path(name)) ? readFileSync(path(name), "utf8") : "");
const BAD = asText([HEADER, ROWS[0].with(8, "oops")]);

cvma(`fit ${write("in.csv", CLEAN)} --response fat --candidates nested --out fat.json`);
const ANSWERS = cvma("predict fat.json in.csv").stdout.split(/(?<=\n)/);

test.each(["-", "- --out live.csv"])(
  "%s answers each row before the next is sent",
  async (words) => {
    const { child, printed, status } = start(words);
    child.stdin.write(asText([HEADER]));
    for (const [index, row] of ROWS.entries()) {
      child.stdin.write(asText([row]));
      await eventually(() => printed.stdout + textOf("live.csv")).toBe(
        ANSWERS.slice(0, index + 2).join(""),
      );
    }
    child.stdin.end();
    expect(await status).toBe(0);
  },
);

test.each([
  ["-", 0],
  ["- --strict", 3],
])("%s flags a bad first row, and goes on", async (words, expected) => {
  const { child, printed, status } = start(words);
  child.stdin.write(BAD);
  await eventually(() => printed.stdout).toMatch(/\nS1,,"no prediction: ""oops""/);
  child.stdin.end(asText([ROWS[1]]));
  expect(await status).toBe(expected);
  expect(printed.stdout).toContain(ANSWERS[2]);
});

test("an instrument's error in place of a scan is answered too", async () => {
  const { child, printed, status } = start("- --strict");
  child.stdin.write(`${asText([HEADER, ROWS[0]])}ERROR lamp is cold\n`);
  await eventually(() => printed.stdout).toMatch(/\nERROR lamp is cold,,"?no prediction/);
  child.stdin.end(asText([ROWS[1]]));
  expect([await status, printed.stdout]).toEqual([3, expect.stringContaining(ANSWERS[2])]);
});

test("a file of bare rows is told that it lacks its header", () => {
  const bare = write("bare.csv", asText(ROWS.map((row) => row.slice(4))));
  expect(cvma(`predict fat.json ${bare}`).stderr).toContain("The data have no header");
});

test("with no usable row, the answers are given and the status is 2", () => {
  const csv = cvma("predict fat.json -", { input: BAD });
  expect([csv.status, csv.stdout]).toEqual([2, expect.stringMatching("\nS1,,")]);
  const json = cvma("predict fat.json - --json", { input: BAD });
  expect([json.status, JSON.parse(json.stdout).prediction]).toEqual([2, [null]]);
});

test.each(["--json", "--average"])("%s gives what a file does, at the end", (flag) => {
  const { stdout } = cvma(`predict fat.json - ${flag}`, { input: CLEAN });
  expect(stdout).toContain("S14");
  expect(stdout).toBe(cvma(`predict fat.json in.csv ${flag}`).stdout);
});

test("another grid is refused while the pipe is open, and an old output stays", async () => {
  const { child, printed, status } = start(`- --out ${write("old.csv", "old")}`);
  child.stdin.write(asText([HEADER.map((name, at) => (at > 3 ? name + 500 : name)), ROWS[0]]));
  expect(await status).toBe(2);
  expect([printed.stderr, textOf("old.csv")]).toEqual([expect.stringMatching("not cover"), "old"]);
});

test.skipIf(process.platform === "win32")("a named pipe is a stream too", async () => {
  execFileSync("mkfifo", [path("good"), path("other")]);
  const [good, other] = ["good", "other"].map((name) => ({
    ...start(name),
    pipe: createWriteStream(path(name)),
  }));
  good.pipe.write(asText([HEADER, ROWS[0]]));
  await eventually(() => good.printed.stdout).toBe(ANSWERS[0] + ANSWERS[1]);
  good.pipe.end(asText([ROWS[1]]));
  expect([await good.status, good.printed.stdout]).toEqual([0, ANSWERS.slice(0, 3).join("")]);
  other.pipe.write(asText([HEADER.map((name, at) => (at > 3 ? name + 500 : name)), ROWS[0]]));
  expect([await other.status, other.printed.stderr]).toEqual([2, expect.stringMatching("cover")]);
  other.pipe.end();
});

test("a reader that has had enough ends it quietly", async () => {
  const { child, printed, status } = start("-");
  child.stdout.destroy();
  child.stdin.write(CLEAN);
  expect([await status, printed.stderr]).toEqual([0, expect.not.stringMatching("rror")]);
});

test("a watch that is killed neither repeats nor skips, and has its output to itself", async () => {
  mkdirSync(path("scans"));
  const scan = (row) => write(`scans/${row}.csv`, asText([HEADER, ROWS[row]]));
  const answers = () =>
    textOf("log.csv")
      .split("\n")
      .slice(1, -1)
      .map((line) => line.split(",").slice(2, 4).join());
  const expected = (count) => ANSWERS.slice(1, count + 1).map((line) => line.split(",", 2).join());
  const words = "--watch scans --out log.csv";
  scan(0);
  const first = start(words);
  await eventually(answers).toEqual(expected(1));
  const rival = start(words);
  expect([await rival.status, rival.printed.stderr]).toEqual([2, expect.stringMatching("Another")]);
  first.child.kill("SIGKILL");
  await first.status;
  scan(1);
  const second = start(words);
  await eventually(answers).toEqual(expected(2));
  second.child.kill("SIGTERM");
  expect([await second.status, answers()]).toEqual([0, expected(2)]);
  expect(readdirSync(folder).filter((name) => name.endsWith(".lock"))).toEqual([]);
});

test("a watch prints to standard output, and --strict counts when it stops", async () => {
  mkdirSync(path("printed"));
  write("printed/a.csv", BAD + asText([ROWS[1]]));
  const { child, printed, status } = start("--watch printed --strict");
  await eventually(() => printed.stdout).toMatch(/^file,row,id,.*\na.csv,1,S1,,.*\na.csv,2,S2,\d/);
  child.kill("SIGINT");
  expect([await status, printed.stderr]).toEqual([
    3,
    expect.stringMatching("a.csv, row 1: no pre"),
  ]);
});

test.each([
  ["", "data is missing"],
  ["in.csv --watch .", "leave out in.csv"],
  ["--watch . --json", "Leave out --json"],
  ["--watch . --average", "Leave out --average"],
  ["--watch nowhere", "no such file or folder"],
  ["--watch in.csv", "Name a folder"],
  ["--watch . --out in.csv", "in.csv has the columns"],
])("predict %s is refused", (words, message) => {
  const { status, stderr } = cvma(`predict fat.json ${words}`);
  expect([status, stderr, textOf("in.csv")]).toEqual([2, expect.stringMatching(message), CLEAN]);
});
