import { readFileSync } from "node:fs";
import { get } from "node:http";
import { resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { distance } from "../support/algebra";
import { lacksBrowser, startApp, useBrowser } from "../support/browser";
import { scratchFolder } from "../support/command";
import { asText, HEADER, ROWS } from "../support/tables";

const [TRAIN, TEST] = ["train", "test"].map((name) => resolve(`examples/tecator/${name}.csv`));
const { path, write, cvma } = scratchFolder();
const app = await startApp();
afterAll(app.stop);

test("the server has the app, and nothing else", async () => {
  const { port } = new URL(app.url);
  const statusOf = (asked) =>
    new Promise((done) =>
      get({ host: "127.0.0.1", port, path: asked }, (response) =>
        done(response.resume().statusCode),
      ),
    );
  expect(
    await Promise.all(["/", "/app.js?x", "/../cli.js", "/%2e%2e/cli.js", "/cli.js"].map(statusOf)),
  ).toEqual([200, 200, 404, 404, 404]);
  expect(cvma(`web --port ${port}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching("in use"),
  });
});

describe.skipIf(lacksBrowser)("the app", () => {
  const open = useBrowser();
  const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

  async function downloaded(page, button) {
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
    return readFileSync(await download.path(), "utf8");
  }

  async function drop(page, selector, file) {
    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], "dropped.csv"));
        return transfer;
      },
      readFileSync(file, "utf8"),
    );
    await page.dispatchEvent(selector, "drop", { dataTransfer });
  }

  test("goes from a dropped file to the command's predictions", async () => {
    const { page, problems } = await open(app.url);
    await drop(page, "#data .drop", TRAIN);
    await page.getByText("has 100 points from 850 to 1050").waitFor();
    await page.getByLabel("What to predict").selectOption("fat");
    await page.getByLabel("protein", { exact: true }).check();
    await press(page, "Fit the model");
    await page.getByRole("heading", { name: "Model of fat" }).waitFor();
    expect(await downloaded(page, "Download the report")).toMatch("Predicted against measured");
    write("app.json", await downloaded(page, "Download the model"));

    await page.reload();
    await page.setInputFiles("#model-file", path("app.json"));
    await page.getByText("Using the model of fat").waitFor();
    await drop(page, "#samples .drop", TEST);
    const ours = await downloaded(page, "Download the predictions");

    cvma(`fit ${TRAIN} --response fat --scalars protein --out command.json`);
    const theirs = cvma(`predict command.json ${TEST} --interval 0.9`).stdout;
    const cells = (csv, from, to) =>
      csv
        .trim()
        .split("\n")
        .slice(1)
        .map((line) => line.split(",").slice(from, to));
    const numbers = (csv) => cells(csv, 0, 4).map((row) => row.map(Number));
    expect(ours.split("\n")[0]).toBe("id,prediction,lower,upper,flag");
    expect(distance(numbers(ours), numbers(theirs))).toBeLessThan(1e-6);
    expect(cells(ours, 4)).toEqual(cells(theirs, 4));
    expect(problems).toEqual([]);
  });

  test("shows each error where it can be mended, and keeps what was entered", async () => {
    const { page, problems } = await open(app.url);
    const rows = ROWS.with(2, ROWS[2].with(6, "n.d."));
    await page.setInputFiles(
      "#data-file",
      path(write("odd.csv", asText([HEADER.with(1, "<b>fat"), ...rows]))),
    );
    await page.locator("#data .error").getByText('is "n.d."').waitFor();
    await page.locator("#data [name=missing]").fill("n.d.");
    await page.keyboard.press("Tab");
    await page.getByLabel("What to predict").selectOption("<b>fat");
    await page.getByText("More options").click();
    await page.locator("[name=folds]").fill("50");
    await page.keyboard.press("Enter");
    await page.locator("#fit .error").getByText("at most 14 folds").waitFor();

    await page.setInputFiles("#data-file", {
      name: "a.xlsx",
      mimeType: "application/zip",
      buffer: await writeWorkbook([HEADER.with(1, "<b>fat"), ...ROWS]).toBuffer(),
    });
    await page.getByText("Read 14 samples from a.xlsx").waitFor();
    expect(await page.locator("[name=folds]").inputValue()).toBe("50");
    await page.locator("[name=folds]").fill("");
    await page.keyboard.press("Enter");
    await page.getByRole("heading", { name: "Model of <b>fat" }).waitFor();
    expect(problems).toEqual([]);
  });

  test("cancels a fit, and then fits again, on a phone's screen", async () => {
    const { page, problems } = await open(app.url, { viewport: { width: 360, height: 700 } });
    await press(page, "Use the example");
    await page.getByText("More options").click();
    await page.locator("[name=folds]").fill("172");
    // The page itself presses Cancel at the first progress, since the fit could outrun the test.
    await page.locator("#fit progress").evaluate((bar) => {
      const cancel = document.querySelector("#cancel");
      const observer = new MutationObserver(() => {
        if (!bar.hasAttribute("value") || !cancel.checkVisibility()) return;
        observer.disconnect();
        cancel.click();
      });
      observer.observe(bar, { attributes: true });
    });
    await press(page, "Fit the model");
    await page.getByText("Cancelled.").waitFor();
    await page.locator("[name=folds]").fill("3");
    await press(page, "Fit the model");
    await page.getByRole("heading", { name: "Model of fat" }).waitFor();
    await press(page, "Use the example's test samples");
    await page.getByText("Predicted 43 samples").waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(problems).toEqual([]);
  });
});
