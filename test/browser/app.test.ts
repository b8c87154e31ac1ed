// From files to predictions, and the screens around that.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { distance } from "../support/algebra";
import {
  cellsOf,
  downloaded,
  drop,
  fitted,
  press,
  savedModel,
  see,
  TEST,
  TRAIN,
  unfold,
  useApp,
} from "../support/app";
import { lacksBrowser, serve, startApp, useBrowser } from "../support/browser";
import { scratchFolder } from "../support/command";
import { lacksPublicData, PUBLIC_DATA } from "../support/data";
import { asText, HEADER, ROWS } from "../support/tables";

const { path, write, cvma } = scratchFolder();
const PHONE = { viewport: { width: 320, height: 640 } };

describe.skipIf(lacksBrowser)("the app", () => {
  const open = useApp();

  async function withExamplePredicted(options) {
    const opened = await open(options);
    await press(opened.page, "Use the example");
    await fitted(opened.page, "fat");
    await press(opened.page, "Use the example's test samples");
    await see(opened.page, "Predicted 43 rows");
    return opened;
  }

  test("goes from a dropped file to the command's model and predictions", async () => {
    const { page, problems } = await open();
    await drop(page, "#data .drop", TRAIN);
    await see(page, "has 100 points from 850 to 1050");
    await page.getByLabel("protein", { exact: true }).check();
    await fitted(page, "fat");
    await see(page, "Fitted on train.csv. Also from protein.");
    expect((await downloaded(page, "Download the report")).text).toMatch(
      "Predicted against measured",
    );
    const model = await savedModel(page);
    const sha256 = createHash("sha256").update(readFileSync(TRAIN)).digest("hex");
    expect(model.files).toEqual([{ name: "train.csv", sha256 }]);

    await page.reload();
    await page.setInputFiles("#model-file", path(write("app.json", JSON.stringify(model))));
    await see(page, /Using the model of fat.*Loaded from app.json/);
    await drop(page, "#samples .drop", TEST);
    const { name, text } = await downloaded(page, "Download the predictions");
    const [header, ...ours] = cellsOf(text);
    expect(name).toBe("test-fat-predictions.csv");
    expect(header).toEqual([
      "row",
      "id",
      "fat prediction",
      "fat lower 90%",
      "fat upper 90%",
      "fat flag",
      "fat limit",
    ]);

    cvma(`fit ${TRAIN} --response fat --scalars protein --out command.json`);
    const theirs = cellsOf(cvma(`predict command.json ${TEST} --interval 0.9`).stdout).slice(1);
    const numbers = (rows, from) => rows.map((row) => row.slice(from, from + 4).map(Number));
    expect(distance(numbers(ours, 1), numbers(theirs, 0))).toBeLessThan(1e-6);
    expect(ours.map((row) => row.slice(5, -1))).toEqual(theirs.map((row) => row.slice(4)));
    expect(problems).toEqual([]);
  });

  test("takes a level as a percentage or a share, and downloads what was just typed", async () => {
    const { page } = await withExamplePredicted();
    const level = page.getByLabel("Intervals cover (%)");
    await level.fill("99.5");
    await see(page, "Use at most 99% under “Intervals cover (%)”");
    await level.fill("0.99");
    const wide = cellsOf((await downloaded(page, "Download the predictions")).text);
    await see(page, "with 99% intervals");
    await level.fill("80");
    const narrow = cellsOf((await downloaded(page, "Download the predictions")).text);
    expect([wide[0][3], narrow[0][3]]).toEqual(["fat lower 99%", "fat lower 80%"]);
    expect(Number(wide[1][3])).toBeLessThan(Number(narrow[1][3]));
    await level.fill("100");
    await see(page, "Give a percentage");
    expect(await page.locator("#predictions").count()).toBe(0);
  });

  test.skipIf(lacksPublicData)(
    "tests on reference values, and leads to the flagged rows",
    async () => {
      const [train, test] = ["train", "test"].map((name) =>
        resolve(PUBLIC_DATA, `shootout-${name}.csv`),
      );
      cvma(`fit ${train} --response assay --out assay.json`);
      const { rmse } = JSON.parse(cvma(`evaluate assay.json ${test} --json`).stdout);
      const { flag } = JSON.parse(cvma(`predict assay.json ${test} --json`).stdout);
      const { page, problems } = await open();
      await page.setInputFiles("#model-file", path("assay.json"));
      await page.setInputFiles("#samples-file", test);
      await see(page.locator("#test"), "ISO 12099");
      await see(page.locator("#test"), "Predicted against measured");
      expect(await page.locator("#test dd").first().textContent()).toBe(rmse.toPrecision(3));
      await press(page, "Previous");
      await see(page, "401 to 460 of 460");
      await page.getByLabel("Show only the").check();
      const cellsAt = (k) => page.locator(`#predictions td:nth-child(${k})`).allTextContents();
      expect(new Set(await cellsAt(2))).toEqual(new Set(["shootout-test.csv"]));
      const rows = await cellsAt(3);
      expect(rows.map(Number)).toEqual(flag.flatMap((reason, place) => (reason ? place + 1 : [])));
      expect(rows).toContain("385");
      expect(cellsOf((await downloaded(page, "Download the residuals")).text)).toHaveLength(461);
      expect(problems).toEqual([]);
    },
  );

  test("on a phone, shows each error under its field, in the page's words", async () => {
    const { page, problems } = await open(PHONE);
    async function expectBeside(label, words) {
      await see(page.getByRole("alert"), words);
      const field = page.getByLabel(label, { exact: true });
      expect(await field.getAttribute("aria-invalid")).toBe("true");
      await expect.poll(async () => (await field.boundingBox()).y).toBeGreaterThan(0);
      await expect
        .poll(async () => (await page.getByRole("alert").boundingBox()).y)
        .toBeLessThan(640);
      const gap = (await page.getByRole("alert").boundingBox()).y - (await field.boundingBox()).y;
      expect(gap).toBeLessThan(80);
    }
    const rows = ROWS.with(2, ROWS[2].with(6, "n.d."));
    await page.setInputFiles(
      "#training-file",
      path(write("odd.csv", asText([HEADER.with(1, "<b>fat"), ...rows]))),
    );
    await expectBeside("Missing values", "add it to “Missing values”");
    await page.getByLabel("Missing values").fill("n.d.");
    await page.getByLabel("What to predict").selectOption("<b>fat");
    await unfold(page, "More options");
    await page.getByLabel("Folds").fill("50");
    await press(page, "Fit the model");
    await expectBeside("Folds", "at most 14 folds");
    await page.getByLabel("Folds").fill("");
    await page.keyboard.press("Enter");
    await page.getByRole("heading", { name: "Model of <b>fat" }).waitFor();
    expect(problems).toEqual([]);
  });

  test("fits in 320 pixels with everything unfolded, and prints above its footer", async () => {
    const { page } = await withExamplePredicted(PHONE);
    await page.setInputFiles("#routine-file", TEST);
    await page.locator("#routine svg").first().waitFor({ state: "attached" });
    await page
      .locator("details")
      .evaluateAll((all) => all.map((fold) => fold.setAttribute("open", "")));
    await see(page, "Tick one to exclude it");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    const texts = await page.locator("main p, main li, main label").allTextContents();
    expect(texts.filter((text) => /--[a-z]|`cvma/.test(text))).toEqual([]);

    await page.emulateMedia({ media: "print" });
    const table = await page.locator("#predictions table").boundingBox();
    expect(table.y + table.height).toBeLessThan((await page.locator("#test").boundingBox()).y);
  });

  test("works by keyboard alone", async () => {
    const { page } = await open();
    async function tabTo(selector) {
      const target = page.locator(selector).first();
      await target.waitFor();
      for (let presses = 0; presses < 60; presses++) {
        await page.keyboard.press("Tab");
        if (await target.evaluate((element) => element === document.activeElement)) return;
      }
      throw new Error(`Tab never reached ${selector}.`);
    }
    await tabTo("button:text-is('Use the example')");
    await page.keyboard.press("Enter");
    await tabTo(".canvases");
    for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft", "Enter"])
      await page.keyboard.press(key);
    await see(page, "row 2, fat: 40.1 (excluded)");
    await tabTo("button:text-is('Fit the model')");
    await page.keyboard.press("Enter");
    await page.locator("#result-title:focus").waitFor();
    await tabTo("button:text-is('Download the model')");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.keyboard.press("Space"),
    ]);
    expect(JSON.parse(readFileSync(await download.path())).summary.options.exclude).toEqual(["2"]);
  });

  test("cancels a fit, and then fits again", async () => {
    const { page, problems } = await open();
    await press(page, "Use the example");
    await unfold(page, "More options");
    await page.getByLabel("Folds").fill("150");
    // The page itself presses Cancel at the first progress, since the fit could outrun the test.
    await page.locator("#fit").evaluate((step) => {
      const observer = new MutationObserver(() => {
        if (!step.querySelector("progress[value]")) return;
        observer.disconnect();
        step.querySelector("progress + button").click();
      });
      observer.observe(step, { childList: true, subtree: true });
    });
    await press(page, "Fit the model");
    await see(page, "Cancelled.");
    await page.getByLabel("Folds").fill("3");
    await fitted(page, "fat");
    expect((await savedModel(page)).summary.options.folds).toBe(3);
    expect(problems).toEqual([]);
  });
});

describe.skipIf(lacksBrowser)("the app's server", () => {
  const open = useBrowser();

  test("may be any static host, under any path", async () => {
    const { page, problems } = await open(`${await serve(".")}/dist/web/index.html`);
    const methods = new Set();
    page.context().on("request", (request) => methods.add(request.method()));
    await press(page, "Use the example");
    await fitted(page, "fat");
    expect([...methods, ...problems]).toEqual(["GET"]);
  });

  test("is missed by name when it is gone, and nothing is lost", async () => {
    const first = await startApp();
    const { page } = await open(first.url);
    await first.stop();
    await press(page, "Use the example");
    await see(page, /The server that this page came from, .* is gone/);
    await page.setInputFiles("#training-file", TRAIN);
    await see(page.locator(".source > .error"), "is gone. Start it again");
    const second = await startApp(new URL(first.url).port);
    await press(page, "Try again");
    await see(page, "Read 172 rows");
    await second.stop();
    // The worker that read the file is still there, and needs nothing more from the server.
    await fitted(page, "fat");
  });
});
