import {
  appendFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmdirSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import Papa from "papaparse";
import { expect, onTestFinished, test } from "vitest";
import { fit, predict } from "../../src/index";
import { watchFolder } from "../../src/io/node/watch/watch";
import { readTable } from "../../src/io/tables/read-table";
import { scratchFolder } from "../support/command";
import { asText, CLEAN, GRID, HEADER, ROWS, SAMPLES } from "../support/tables";

const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 5 });
const scratch = scratchFolder();
const table = await readTable(CLEAN);
const model = fit(table, { response: "fat", candidates: "nested" });
const FAT = Array.from(predict(model, table).prediction, String);
const scanOf = (row) => asText(GRID.map((position, t) => [position, SAMPLES[row].curve[t]]));

function line(outName = "out.csv") {
  const top = mkdtempSync(scratch.path("line-"));
  const [folder, out] = [join(top, "scans"), join(top, outName)];
  mkdirSync(folder);
  const warnings = [];
  const path = (name) => join(folder, name);
  function put(name, content) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(`${name}.tmp`), content);
    renameSync(path(`${name}.tmp`), path(name));
  }
  const text = () => (existsSync(out) ? readFileSync(out, "utf8") : "");
  const all = () => Papa.parse(text(), { header: true, skipEmptyLines: true }).data;
  const rows = () => all().filter(({ file }) => !file.startsWith("mark"));
  let marks = 0;
  /** Once two later files are answered in turn, the watch has dealt with all that came before. */
  async function settled() {
    for (const name of [`mark${++marks}`, `mark${++marks}`]) {
      put(name, scanOf(0));
      await eventually(() => text().includes(`${name},`)).toBe(true);
    }
    return rows().map(({ file, prediction }) => [file, prediction]);
  }
  function start({ doubt = 0, ...more } = {}) {
    const control = new AbortController();
    const running = watchFolder({
      ...{ models: [model], areNamed: false, options: [{}], skipped: [], reading: {} },
      ...{ folder, out, signal: control.signal, waits: { look: 10, quiet: 10, doubt } },
      onWarning: (words) => warnings.push(words.message ?? words),
      ...more,
    });
    function stop() {
      control.abort();
      return running;
    }
    onTestFinished(() => stop().catch(() => {}));
    return stop;
  }
  return { folder, out, path, put, text, rows, settled, start, warnings };
}

test("scans of any shape share one header, and odd names stay text", async () => {
  const { put, rows, settled, start } = line();
  const names = ["=1+1.txt", 'a,"b".txt', "two\nlines.txt", "Öl.txt", "day 1/x.txt"];
  for (const [row, name] of names.entries()) put(name, scanOf(row));
  put("wide.csv", asText([HEADER, ROWS[5], ROWS[6]], { separator: ";" }));
  const stop = start({ keep: ["mass"] });
  const expected = [`'${names[0]}`, ...names.slice(1), "wide.csv", "wide.csv"].map((name, row) => [
    name,
    FAT[row],
  ]);
  expect((await settled()).sort()).toEqual(expected.sort());
  expect(rows().find(({ row }) => row === "2")).toMatchObject({ id: "S7", mass: "1163.25" });
  expect(rows().find(({ file }) => file === "Öl.txt")).toMatchObject({ id: "Öl", mass: "" });
  await stop();
  start({ keep: ["mass"] });
  expect((await settled()).sort()).toEqual(expected);
});

test("hidden and temporary files are no scans, and nor is the output or an old one", async () => {
  const { path, put, text, settled, start } = line("scans/out.csv");
  for (const name of [".a.txt", "~$b.xlsx", "c.txt.part", "Thumbs.db"]) put(name, scanOf(0));
  start();
  expect(await settled()).toEqual([]);
  put("yesterday.csv", text());
  renameSync(path("c.txt.part"), path("c.txt"));
  expect(await settled()).toEqual([["c.txt", FAT[0]]]);
});

test("a name that gets a new scan gets a new row, and one that is only touched does not", async () => {
  const { path, put, settled, start } = line();
  put("a.txt", scanOf(0));
  const stop = start();
  await settled();
  put("a.txt", scanOf(1));
  await settled();
  utimesSync(path("a.txt"), 1e9, 1e9);
  await settled();
  await stop();
  put("a.txt", scanOf(0));
  utimesSync(path("a.txt"), 1e9, 1e9);
  start();
  await settled();
  expect(await settled()).toEqual([0, 1, 0].map((row) => ["a.txt", FAT[row]]));
});

test("of a table that grows, only the new rows are predicted", async () => {
  const { path, put, settled, start } = line();
  put("day.csv", asText([HEADER, ROWS[0]]));
  start();
  await settled();
  appendFileSync(path("day.csv"), asText(ROWS.slice(1, 3)));
  expect(await settled()).toEqual([0, 1, 2].map((row) => ["day.csv", FAT[row]]));
});

test.each([
  ["before it starts", scanOf(2), 0],
  ["half-way", scanOf(2), scanOf(2).indexOf("\n", 80) + 1],
  ["in the last number", scanOf(2), -3],
  ["in a wide row", asText([HEADER, ROWS[2]]), -30],
])("a writer that pauses %s is waited for", async (_, content, cut) => {
  const { path, put, settled, start, warnings } = line();
  put("a.txt", content.slice(0, cut));
  start({ doubt: Infinity });
  expect(await settled()).toEqual([]);
  appendFileSync(path("a.txt"), content.slice(cut));
  expect([await settled(), warnings]).toEqual([[["a.txt", FAT[2]]], []]);
});

test("with no last line end, a scan is flagged only if its last number is short", async () => {
  const { put, rows, settled, start } = line();
  const fixed = GRID.map((position, t) => `${position},${SAMPLES[2].curve[t].toFixed(5)}`).join(
    "\n",
  );
  put("cut.txt", fixed.slice(0, -3));
  put("whole.txt", fixed);
  start();
  expect(await settled()).toContainEqual(["whole.txt", FAT[2]]);
  const flagged = rows().filter(({ flag }) => flag.includes("middle of a number"));
  expect(flagged.map(({ file }) => file)).toEqual(["cut.txt"]);
});

test("a bad file is named once, and is tried again when it grows", async () => {
  const { path, put, rows, settled, start, warnings } = line();
  const cut = scanOf(2).indexOf("\n", 120) + 1;
  put("a.txt", scanOf(2).slice(0, cut));
  const stop = start();
  await settled();
  await stop();
  start();
  expect(await settled()).toEqual([["a.txt", ""]]);
  expect(rows()[0].flag).toMatch(/^no prediction: .*do not cover/);
  expect(warnings).toEqual([expect.stringMatching(/^a.txt: .*do not cover/)]);
  appendFileSync(path("a.txt"), scanOf(2).slice(cut));
  expect((await settled())[1]).toEqual(["a.txt", FAT[2]]);
});

test("an output that is cut anywhere is made whole again", async () => {
  const { out, put, text, rows, start } = line();
  put('Ö\n".csv', asText([HEADER, ROWS[0], ROWS[1]]));
  let stop = start();
  await eventually(() => rows().length).toBe(2);
  await stop();
  const whole = Buffer.from(text());
  for (let cut = 0; cut < whole.length; cut += cut < 50 || cut > 180 ? 7 : 1) {
    writeFileSync(out, whole.subarray(0, cut));
    stop = start({ waits: { look: 0, quiet: 0, doubt: 0 } });
    await eventually(text).toBe(whole.toString());
    await stop();
  }
});

test("an output that Excel saved is kept, and one of another kind is refused whole", async () => {
  const { out, put, text, settled, start } = line();
  put("a.txt", scanOf(0));
  let stop = start();
  await settled();
  await stop();
  writeFileSync(out, `\ufeff${text().replaceAll("\n", "\r\n")}`);
  const saved = text();
  const other = fit(table, { response: "mass", candidates: "nested" });
  await expect(start({ models: [other] })()).rejects.toThrow("has rows from another model");
  await expect(start({ options: [{ interval: 0.8 }] })()).rejects.toThrow("has the columns");
  expect(text()).toBe(saved);
  put("b.txt", scanOf(1));
  stop = start();
  await eventually(text).toContain("b.txt");
  await stop();
  expect(text().slice(saved.length)).toMatch(/^b\.txt,[^\n]*\n$/);
  writeFileSync(out, saved.replace("a.txt", '"a.txt'));
  await expect(start()()).rejects.toThrow("quote");
});

test("an output goes on only with the intervals and limits that it was started with", async () => {
  const { put, text, settled, start } = line();
  const options = { interval: 0.9, spec: "10:20" };
  put("a.txt", scanOf(0));
  const stop = start({ options: [options] });
  const before = await settled();
  await stop();
  const saved = text();
  for (const change of [{ interval: 0.8 }, { spec: "10:21" }, { widths: "constant" }]) {
    const changed = start({ options: [{ ...options, ...change }] });
    await expect(changed()).rejects.toThrow("other intervals or limits");
  }
  expect(text()).toBe(saved);
  start({ options: [{ ...options }] });
  expect(await settled()).toEqual(before);
});

test("an output that is moved away or blocked, or a folder that is gone, loses nothing", async () => {
  const { folder, out, put, settled, start, warnings } = line();
  put("a.txt", scanOf(0));
  start();
  await settled();
  renameSync(folder, `${folder}-away`);
  await eventually(() => warnings).toEqual([expect.stringMatching("Cannot read")]);
  renameSync(`${folder}-away`, folder);
  renameSync(out, `${out}.1`);
  mkdirSync(out);
  put("b.txt", scanOf(1));
  await eventually(() => warnings[1]).toMatch("Cannot write");
  rmdirSync(out);
  expect(await settled()).toEqual([["b.txt", FAT[1]]]);
});
