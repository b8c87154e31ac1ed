import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/command";

const { folder, path, write, cvma } = scratchFolder();
const job = (name, more) =>
  JSON.stringify({ name, data: "a.csv", response: "y", candidates: "nested", ...more });
const read = (name) => readFileSync(path(name), "utf8");
write("a.csv", cvma("simulate --rows 30").stdout);

function batch(out, ...lines) {
  const { status, stdout } = cvma(
    `batch ${write("jobs.jsonl", lines.join("\n"))} --out ${out} --json`,
  );
  return { status, jobs: JSON.parse(stdout).jobs };
}

test("each model is the one that fit gives, and a bad job fails alone", () => {
  const lines = [
    job("good", { scalars: ["x1"] }),
    "{oops",
    job("typo", { fold: 3 }),
    job("gone", { data: "absent.csv" }),
    job("GOOD"),
  ];
  const { status, jobs } = batch("mixed", ...lines);
  expect(status).toBe(2);
  expect(jobs.map(({ error }) => error)).toEqual([
    undefined,
    ...[/one line of JSON/, /"folds"/, /absent.csv/, /earlier job/].map((text) =>
      expect.stringMatching(text),
    ),
  ]);
  expect(read("mixed/good.json")).toBe(
    cvma("fit a.csv --response y --scalars x1 --candidates nested --out -").stdout,
  );
  expect(cvma("batch jobs.jsonl --out mixed").stdout).toMatch(
    /good +skipped +30 .*\n.*line 2 +failed/,
  );
});

test("a job's remedies come back from its worker, worded as the keys of a job", () => {
  const { jobs } = batch("remedies", job("folds", { folds: 50 }), job("screen", { screen: 5 }));
  expect(jobs.map(({ remedies }) => remedies)).toEqual([
    [{ option: "folds" }],
    [{ option: "screen" }, { option: "candidates", value: "subsets" }],
  ]);
  expect(jobs[1].error).toMatch('Use `candidates: "subsets"`');
});

test("a second run skips what is done, unless its data, its options or its model changed", () => {
  const [same, changed] = [job("same"), job("data", { data: write("b.csv", read("a.csv")) })];
  expect(batch("again", same, changed, job("options"), job("cut")).status).toBe(0);
  write("b.csv", cvma("simulate --rows 31").stdout);
  write("again/cut.json", "{");
  const { jobs } = batch("again", same, changed, job("options", { seed: 2 }), job("cut"));
  expect(jobs.map(({ status }) => status)).toEqual(["skipped", "fitted", "fitted", "fitted"]);
});

test("no name writes outside the folder", () => {
  mkdirSync(path("safe"));
  symlinkSync(path(write("outside.txt", "mine")), path("safe/link.json"));
  const { jobs } = batch(
    "safe",
    ...["../up", path("absolute"), "..", "a\\b", "", "link"].map((name) => job(name)),
  );
  expect(jobs.map(({ status }) => status)).toEqual([...Array(5).fill("failed"), "fitted"]);
  expect(read("outside.txt")).toBe("mine");
  expect(readdirSync(folder).filter((name) => name.endsWith(".json"))).toEqual([]);
});
