import { readFileSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { cellsOf } from "../support/app";
import { inBothBrowsers } from "../support/both-browsers";
import { scratchFolder } from "../support/command";
import { asksFirst, KEPT, storageOf } from "../support/stored-work";
import { asText, HEADER, ROWS } from "../support/tables";

const { path, write } = scratchFolder();
const table = (name, rows = ROWS.length) =>
  path(write(name, asText([HEADER, ...ROWS.slice(0, rows)])));
const PATIENCE = { timeout: 60_000 };
const NOTHING = { heads: [], fields: [], parts: [] };
const titlesIn = async ({ page }) =>
  (await storageOf(page)).heads.map(([, { title }]) => title).sort();

async function begin(tab, name, rows = ROWS.length) {
  await tab.page.bringToFront();
  await tab.choose("#training-file", table(name, rows));
  await tab.see(`Read ${rows} rows from ${name}`);
  await tab.see(KEPT);
}

async function reloadAndRestore({ page, see, press }) {
  await see(KEPT);
  await page.reload();
  await press("Restore");
  await see(KEPT);
}

/** Clicks a point of the cross-validated predictions, by keyboard. */
async function excludeOne({ page }) {
  await (await page.waitForSelector("#held-out [tabindex='0']")).focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
}

inBothBrowsers("kept work", (open) => {
  test("is whole after a reload, though its file is gone", async () => {
    const tab = await open();
    const { see, press, fill, choose, textOf, downloaded } = tab;
    await begin(tab, "gone.csv");
    await press("How the file was read");
    await fill("Missing values", "-999");
    await fill("What to predict", "fat");
    await press("Fit the model");
    await excludeOne(tab);
    await press("Fit again");
    await see(/Exclude.*: \S+\./, "#result .origin");
    await choose("#samples-file", table("today.csv", 5));
    const saved = async () => [
      (await downloaded("Download the model")).text,
      (await downloaded("Download the predictions")).text,
    ];
    await see("Download the predictions");
    const before = await saved();
    rmSync(path("gone.csv"));

    await reloadAndRestore(tab);
    await see("Read 14 rows from gone.csv (Missing values: -999).");
    await see("Download the predictions");
    expect(await saved()).toEqual(before);
    expect(await textOf()).not.toContain("Out of date");
    expect(await titlesIn(tab)).toEqual([
      "the training data gone.csv, the new samples today.csv and the fitted model of fat",
    ]);

    await excludeOne(tab);
    await see("Out of date");
    await reloadAndRestore(tab);
    await see("Read 14 rows");
    await see("Out of date");
  });

  test("of version 1 is restored, with its join, its exclusion and its transfer", async () => {
    const tab = await open();
    const { page, see, press, downloaded, textOf } = tab;
    const checksum = async () => JSON.parse((await downloaded("Download the model")).text).checksum;
    await begin(tab, "a.csv");
    await press("Forget this work");
    await expect.poll(() => storageOf(page), PATIENCE).toEqual(NOTHING);
    await storageOf(page, JSON.parse(readFileSync("test/fixtures/stored-work/1.json", "utf8")));
    await page.reload();
    await press("Restore");
    await see("Read 14 rows from scans.csv, joined with lab.csv (Missing values: -999).");
    await see("Download the predictions");
    expect(await textOf()).not.toContain("Out of date");
    const [header, first] = cellsOf((await downloaded("Download the predictions")).text);
    expect(Number(first[header.indexOf("fat prediction")])).toBeCloseTo(21.1084196, 6);
    expect(await checksum()).toBe("60bae9f7");

    await press("Undo the transfer");
    await see("Exclude samples, and fit again");
    expect(await checksum()).toBe("794def65");
    await excludeOne(tab);
    await see("Out of date");
  });

  test("is said to be kept again once forgotten work has given way to restored work", async () => {
    const tab = await open();
    await begin(tab, "a.csv", 9);
    await begin(tab, "b.csv", 10);
    await tab.press("Forget this work");
    await tab.press("How the file was read");
    await tab.fill("Missing values", "-999");
    await tab.see("Missing values: -999");
    await tab.press("Other work in this browser (1)");
    await tab.press("Restore");
    await tab.see("Read 9 rows");
    await tab.see(KEPT);
    expect(await asksFirst(tab.page)).toBe(false);
  });

  test("writes a file once, and asks before leaving only while a write is pending", async () => {
    const tab = await open();
    await begin(tab, "a.csv");
    await tab.page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      window.writes = [];
      IDBObjectStore.prototype.put = function (...given) {
        const asks = !dispatchEvent(new Event("beforeunload", { cancelable: true }));
        window.writes.push(`${this.name} ${asks}`);
        return put.apply(this, given);
      };
    });
    await tab.press("How the file was read");
    await tab.fill("Missing values", "-999");
    await tab.see("Missing values: -999");
    await tab.see(KEPT);
    const writes = await tab.page.evaluate(() => window.writes);
    expect(new Set(writes)).toEqual(new Set(["fields true", "heads true"]));
    expect(await asksFirst(tab.page)).toBe(false);
  });

  test("outlasts new work, the example and the footer's links, and each is undone", async () => {
    const tab = await open();
    const { page, see, press } = tab;
    await begin(tab, "a.csv", 9);
    await page.reload();
    await see("the training data a.csv", "#kept");
    await begin(tab, "b.csv", 10);
    await press("Use the example");
    await see("Read 172 rows");
    await press("Undo: bring back the training data b.csv");
    await see("Read 10 rows");
    await press("Redo: bring back the training data tecator-train.csv");
    await see("Read 172 rows");
    await see(KEPT);
    expect(await titlesIn(tab)).toEqual(
      ["a", "b", "tecator-train"].map((name) => `the training data ${name}.csv`),
    );

    await press("Other work in this browser (2)");
    await press("Restore");
    await see("Read 10 rows");
    await press("Undo: bring back the training data tecator-train.csv");
    await press("Licences");
    await page.bringToFront();
    await see("Read 172 rows");
  });

  test("is forgotten wholly, and is not written back", async () => {
    const tab = await open();
    const { page, see, press, fill } = tab;
    await begin(tab, "a.csv");
    await begin(tab, "b.csv");
    await press("Forget this work");
    await expect.poll(() => titlesIn(tab), PATIENCE).toEqual(["the training data a.csv"]);
    await press("Other work in this browser (1)");
    await press("Forget all work");
    await press("Yes, delete it for good");
    await expect.poll(() => storageOf(page), PATIENCE).toEqual(NOTHING);
    expect(await asksFirst(page)).toBe(false);

    await press("How the file was read");
    await fill("Missing values", "-999");
    await see("Missing values: -999");
    expect(await storageOf(page)).toEqual(NOTHING);
    expect(await asksFirst(page)).toBe(true);
    await press("Keep my work");
    await reloadAndRestore(tab);
    await see("b.csv (Missing values: -999)");
  });

  test("is each tab's own, when both have restored it and one forgets it", async () => {
    const first = await open();
    await begin(first, "a.csv");
    const second = await first.anotherTab();
    await second.press("Restore");
    await second.see("Read 14 rows");
    await second.press("How the file was read");
    await second.fill("Missing values", "-2");
    await second.see("Missing values: -2");
    await first.page.bringToFront();
    await first.press("How the file was read");
    await first.fill("Missing values", "-1");
    const typed = async () =>
      (await storageOf(first.page)).fields.map(([, own]) => own.sources.training.typed.missing);
    await expect.poll(async () => (await typed()).sort(), PATIENCE).toEqual(["-1", "-2"]);

    await first.press("Forget this work");
    await expect.poll(typed, PATIENCE).toEqual(["-2"]);
    await second.page.bringToFront();
    await reloadAndRestore(second);
    await second.see("a.csv (Missing values: -2)");

    await first.page.bringToFront();
    await first.press("Other work in this browser (1)");
    await first.press("Forget all work");
    await first.press("Yes, delete it for good");
    await second.page.bringToFront();
    await second.see("forgotten outside this tab");
    expect(await asksFirst(second.page)).toBe(true);
    expect(await storageOf(second.page)).toEqual(NOTHING);
  });

  test("reports a full store once, and leaves what was stored whole", async () => {
    const tab = await open();
    const { page, see, press, choose, fill, textOf } = tab;
    await begin(tab, "a.csv");
    const before = await storageOf(page);
    await page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      window.isFull = true;
      IDBObjectStore.prototype.put = function (...given) {
        if (window.isFull && this.name === "heads")
          throw new DOMException("", "QuotaExceededError");
        return put.apply(this, given);
      };
    });
    await choose("#training-file", table("b.csv", 9));
    await see("The browser's storage is full.");
    await press("Understood");
    await press("How the file was read");
    await fill("Missing values", "-999");
    await see("Read 9 rows from b.csv (Missing values: -999)");
    expect(await textOf()).not.toContain("storage is full");
    expect(await asksFirst(page)).toBe(true);
    expect(await storageOf(page)).toEqual(before);

    await page.evaluate(() => Object.assign(window, { isFull: false }).isFull);
    await press("Keep my work");
    await see(KEPT);
    expect(await titlesIn(tab)).toHaveLength(2);
  });

  test("reports a refused store, and the app goes on", async () => {
    const { page, see, choose } = await open();
    await page.evaluateOnNewDocument(() => {
      IDBFactory.prototype.open = () => {
        throw new DOMException("", "SecurityError");
      };
    });
    await page.reload();
    await see("The browser refuses this page its storage");
    expect(await asksFirst(page)).toBe(false);
    await choose("#training-file", table("a.csv"));
    await see("Read 14 rows");
    expect(await asksFirst(page)).toBe(true);
  });

  test("leaves newer and damaged work alone, and says when the oldest goes", async () => {
    const tab = await open();
    const { page, see, press } = tab;
    await see("will be kept");
    await begin(tab, "a.csv");
    const [[key, head]] = (await storageOf(page)).heads;
    const old = Array.from({ length: 19 }, (_, k) => [
      `old ${k}`,
      { ...head, saved: k, title: `no. ${k}` },
    ]);
    const before = await storageOf(page, {
      heads: [["newer", { version: 2 }], ["damaged", { version: 1 }], ...old],
      fields: [[key, { level: 5 }]],
    });
    await page.reload();
    await see(/newer release/);
    await see(/is damaged/);
    await see("New work will take the place of the oldest.");
    await press("Restore");
    await see("cannot be restored, and is left as it is");
    expect(await storageOf(page)).toEqual(before);

    await begin(tab, "b.csv");
    await see("has forgotten the oldest: no. 0.");
    const keys = (await storageOf(page)).heads.map(([own]) => own);
    expect(before.heads.map(([own]) => own).filter((own) => !keys.includes(own))).toEqual([
      "old 0",
    ]);
  });
});
