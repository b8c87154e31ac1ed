import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../support/command";
import { lacksPublicData, PUBLIC_DATA } from "../support/data";

const { cvma, write, path } = scratchFolder();
const [TRAIN, TEST] = ["train", "test"].map((name) => resolve(`examples/tecator/${name}.csv`));
const json = (words) => JSON.parse(cvma(`${words} --json`).stdout);
const read = (name) => readFileSync(path(name), "utf8");

beforeAll(() => {
  cvma(`fit ${TRAIN} --response fat,water --candidates nested --components 10 --out models`);
  const [header, ...lines] = readFileSync(TEST, "utf8").trim().split("\n");
  const biased = lines.map((line) =>
    line.replace(/^([^,]*),([^,]*)/, (_, id, fat) => `${id},${Number(fat) + 5}`),
  );
  write("biased.csv", [header, ...biased].join("\n"));
});

test("a bias fails the verdict and raises an alarm, until it is corrected", () => {
  const failed = cvma("evaluate models/fat.json biased.csv --strict");
  expect([
    failed.status,
    /fails the tests of ISO 12099: it reads .* too low/.test(failed.stdout),
  ]).toEqual([3, true]);
  expect(cvma("evaluate models/fat.json biased.csv").status).toBe(0);
  expect(cvma("monitor models/fat.json biased.csv --strict --out charts.html").status).toBe(3);
  expect(read("charts.html")).toMatch(/broken a rule/);
  const { before, after } = json("transfer models/fat.json biased.csv --out corrected.json");
  expect(after).toBeLessThan(before / 1.5);
  expect(json("evaluate corrected.json biased.csv").tests.bias.passes).toBe(true);
  expect(cvma("transfer corrected.json biased.csv --out corrected.json").stderr).toMatch(
    /is an input/,
  );
});

test("evaluate, report and validate take several responses", () => {
  const scores = json(`evaluate models ${TEST} --residuals residuals.csv`);
  expect(scores.map(({ response }) => response)).toEqual(["fat", "water"]);
  expect(scores[1]).toMatchObject(json(`evaluate models/water.json ${TEST}`));
  expect(read("residuals.csv").trim().split("\n")).toHaveLength(1 + 2 * 43);
  cvma(`report models --data ${TEST} --out both.html`);
  expect(read("both.html").match(/<h1>/g)).toHaveLength(2);
  cvma("report models --out pages");
  expect(read("pages/water.html")).toMatch(/Model of water/);
  expect(
    json(`validate ${TRAIN} --response fat,water --candidates nested --test ${TEST}`),
  ).toHaveLength(2);
});

test("the report names the files, their hashes, the range and the verdict", () => {
  const page = cvma(`report models/fat.json --data ${TEST} --out -`).stdout;
  for (const file of [TRAIN, TEST])
    expect(page).toContain(createHash("sha256").update(readFileSync(file)).digest("hex"));
  for (const words of ["train.csv", "fat from 0.9 to 49.1", "Rows left out: none", "ISO 12099"])
    expect(page).toContain(words);
  expect(page.match(/<h3>The smooth term/g)).toHaveLength(
    json("explain models/fat.json").effects.length,
  );
});

test("a slim model's report has no empty heading", () => {
  cvma(`fit ${TRAIN} --response fat --candidates nested --slim --out slim.json`);
  const sections = cvma("report slim.json --out -").stdout.match(/<section>.*?<\/section>/gs);
  for (const section of sections)
    expect(section.replace(/<h2>.*?<\/h2>|<[^>]*>/gs, "").trim()).not.toBe("");
});

test("explain lists bands and effects, with standard errors if asked", () => {
  expect(cvma("explain models/fat.json").stdout).toMatch(/bands of the curve.*Smooth effects/s);
  expect(cvma(`explain models/fat.json --data ${TRAIN} --bootstrap 4`).stdout).toMatch(
    /±.*4 resamples/s,
  );
});

test("predict adds the spread of scans, and distances", () => {
  const columns = json(`predict models ${TEST} --average --distances`);
  expect(Object.keys(columns).slice(0, 7)).toEqual([
    "id",
    "fat",
    "fat spread",
    "fat scans",
    "fat t2",
    "fat q",
    "fat flag",
  ]);
});

test.skipIf(lacksPublicData)("seven of the tablets' test rows are named", () => {
  const tablets = (part) => resolve(PUBLIC_DATA, `shootout-${part}.csv`);
  cvma(`fit ${tablets("train")} --response assay --out assay.json`);
  expect(json(`evaluate assay.json ${tablets("test")}`).outliers).toHaveLength(7);
});

test("a blank scan stops a strict monitor", () => {
  const [header, first, second] = readFileSync(TEST, "utf8").split("\n");
  const names = header.split(",");
  const blank = second.split(",").map((cell, k) => (Number.isNaN(Number(names[k])) ? cell : "NaN"));
  write("sound.csv", [header, first].join("\n"));
  write("blank.csv", [header, first, blank.join(",")].join("\n"));
  const statusOf = (name) => cvma(`monitor models/fat.json ${name}.csv --strict`).status;
  expect(["sound", "blank"].map(statusOf)).toEqual([0, 3]);
});
