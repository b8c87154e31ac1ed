import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { cellsOf, TEST, TRAIN } from "../support/app";
import { inBothBrowsers } from "../support/both-browsers";
import { scratchFolder } from "../support/command";
import { contrastsIn } from "../support/contrast";
import { asText } from "../support/tables";

const { path, write, cvma } = scratchFolder();
const [header, ...meat] = cellsOf(readFileSync(TRAIN, "utf8"));
const some = () => path(write("some.csv", asText([header, ...meat.slice(0, 30)])));
/** WCAG's level AA. */
const [FOR_TEXT, FOR_MARKS] = [4.5, 3];

async function expectLegible(page, isDark) {
  const { paper, texts, dots, keys } = await contrastsIn(page);
  expect(paper < 0.05).toBe(isDark);
  expect(texts.length).toBeGreaterThan(50);
  expect(texts.filter(({ contrast }) => contrast < FOR_TEXT)).toEqual([]);
  expect(dots.length).toBeGreaterThan(20);
  if (isDark) expect(Math.min(...dots, ...keys)).toBeGreaterThan(FOR_MARKS);
}

function expectLabels(page, which = "labels") {
  const least = async () => {
    const found = (await contrastsIn(page, "#curves"))[which];
    return found.length > 0 ? Math.min(...found) : 0;
  };
  return expect.poll(least, { timeout: 20_000 }).toBeGreaterThan(FOR_TEXT);
}

for (const isDark of [true, false]) {
  const tests = (open, browser) => {
    test("can be read, with its plots, report, test and control charts", async () => {
      const { page, see, press, fill, choose } = await open();
      await choose("#training-file", some());
      await fill("What to predict", "fat");
      await press("Fit the model");
      await see("Predicted against measured");
      await choose("#samples-file", TEST);
      await see("ISO 12099");
      await choose("#routine-file", TEST);
      await page.$$eval("details", (all) => all.map((one) => one.setAttribute("open", "")));
      await see("Charted");
      await see("with no preprocessing");
      await expectLegible(page, isDark);
      await expectLabels(page);
    });

    test.runIf(isDark)("has pages that follow the reader's mode, and print on white", async () => {
      const { page } = await open();
      cvma(`explore ${some()} --out look.html`);
      await page.goto(pathToFileURL(path("look.html")).href);
      await expectLegible(page, true);
      // Only Chromium can be told to show a page as it prints.
      if (browser !== "Chromium") return;
      await page.emulateMediaType("print");
      await expectLegible(page, false);
    });

    test.runIf(isDark)("draws its plots for white paper while it prints", async () => {
      const { page, see, choose } = await open();
      await choose("#training-file", some());
      await see("Read 30 rows");
      await expectLabels(page);
      // Paper is narrower than the screen, and the whole plot must still be on it.
      const widths = await page.$eval("#curves canvas", (canvas) => {
        const before = canvas.width;
        canvas.style.width = "50%";
        dispatchEvent(new Event("beforeprint"));
        canvas.style.width = "";
        return [before, canvas.width];
      });
      expect(widths[1]).toBe(widths[0]);
      expect((await contrastsIn(page, "#curves")).labelsOnWhite[0]).toBeGreaterThan(FOR_TEXT);
      await page.evaluate(() => dispatchEvent(new Event("afterprint")));
      await expectLabels(page);
    });

    // Firefox cannot be told to change its mode while it runs.
    test.runIf(!isDark && browser === "Chromium")("follows a change of mode", async () => {
      const { page, see, choose } = await open();
      await choose("#training-file", some());
      await see("Read 30 rows");
      for (const value of ["light", "dark", "light"]) {
        await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
        expect((await contrastsIn(page, "#curves")).paper < 0.05).toBe(value === "dark");
        await expectLabels(page);
      }
    });
  };
  inBothBrowsers(`the app in ${isDark ? "dark" : "light"} mode`, tests, { isDark });
}
