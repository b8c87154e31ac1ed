// Playwright drives only its own build of Firefox, so Puppeteer drives the system's.
import { existsSync, readFileSync } from "node:fs";
import puppeteer from "puppeteer-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { distance } from "../support/algebra";
import { cellsOf, TEST, TRAIN } from "../support/app";
import { startApp } from "../support/browser";
import { scratchFolder } from "../support/command";
import { findProgram } from "../support/programs";
import { asText, HEADER, ROWS } from "../support/tables";

const executablePath =
  process.env.CVMA_FIREFOX ?? findProgram("firefox-esr") ?? findProgram("firefox");
const lacksFirefox = !executablePath && !process.env.CVMA_REQUIRE_BROWSER;
const { folder, path, write, cvma } = scratchFolder();
const PATIENCE = { timeout: 60_000 };

describe.skipIf(lacksFirefox)("in Firefox, the app", () => {
  const session = {};
  beforeAll(async () => {
    const extraPrefsFirefox = { "browser.download.folderList": 2, "browser.download.dir": folder };
    session.app = await startApp();
    session.browser = await puppeteer.launch({
      browser: "firefox",
      executablePath,
      extraPrefsFirefox,
    });
  }, PATIENCE.timeout);
  afterAll(() => Promise.all([session.browser?.close(), session.app?.stop()]));

  async function open() {
    const page = await session.browser.newPage();
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    await page.goto(session.app.url);
    const textOf = () => page.evaluate(() => document.body.textContent);
    const see = (text) => expect.poll(textOf, PATIENCE).toContain(text);
    const press = (name) =>
      page.locator(`::-p-xpath(//*[self::button or self::summary][.="${name}"])`).click();
    const choose = async (input, ...files) =>
      (await page.waitForSelector(input)).uploadFile(...files);
    async function downloaded(button, name) {
      await press(button);
      const read = () => (existsSync(path(name)) ? readFileSync(path(name), "utf8") : "");
      await expect.poll(read, PATIENCE).toMatch(/\n$/);
      return read();
    }
    return { page, problems, see, press, choose, downloaded };
  }

  test("fits, predicts and tests as the command does", async () => {
    const { problems, see, press, choose, downloaded } = await open();
    await press("Use the example");
    await press("Scores and unusual samples");
    await see("unusual row");
    await press("Fit the model");
    await see("Predicted against measured");
    await downloaded("Download the model", "fat.json");
    await choose("#samples-file", TEST);
    await see("ISO 12099");
    const ours = cellsOf(await downloaded("Download the predictions", "test-fat-predictions.csv"));

    cvma(`fit ${TRAIN} --response fat --out command.json`);
    const inNode = (model) => JSON.parse(cvma(`predict ${model} ${TEST} --json`).stdout).prediction;
    const predictions = ours.slice(1).map((row) => Number(row[2]));
    expect(distance(predictions, inNode("fat.json"))).toBeLessThan(1e-12);
    expect(distance(predictions, inNode("command.json"))).toBeLessThan(1e-6);
    expect(problems).toEqual([]);
  });

  test("reads all of a file that has grown since it was chosen, and starts clean with a second", async () => {
    const { page, problems, see, press, choose } = await open();
    await choose(
      "#training-file",
      path(write("growing.csv", asText([HEADER, ...ROWS.slice(0, 9)]))),
    );
    await see("Read 9 rows");
    write("growing.csv", asText([HEADER, ...ROWS]));
    await press("How the file was read");
    await page.type("[name=missing]", "-999");
    await see("Read 14 rows from growing.csv (Missing values: -999).");
    await choose("#training-file", TRAIN);
    await see("Read 172 rows from train.csv.");
    expect(problems).toEqual([]);
  });
});
