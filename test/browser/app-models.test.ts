// The fit's form, saved models with their training data, and the downloads of a report.
import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { inBothBrowsers } from "../support/both-browsers";
import { scratchFolder } from "../support/command";
import { labRows } from "../support/lab-table";
import { asText } from "../support/tables";

const { path, write, cvma } = scratchFolder();
const scratch = scratchFolder();
const rows = labRows();
const LAB = path(write("lab.csv", asText(rows)));
const LONG = path(
  write(
    "long.csv",
    asText([
      ["id", "fat", "t", "y"],
      ...rows.slice(1).flatMap((row) => row.slice(8).map((y, t) => [row[0], row[1], t, y])),
    ]),
  ),
);
const QUICK = "--candidates nested --components 4 --workers 1";
const saved = (name) => JSON.parse(readFileSync(path(name), "utf8"));
const RESTORED = "options and exclusions of the saved model were restored";

function expectSameFit(text, name) {
  const [ours, theirs] = [JSON.parse(text), saved(name)].map(({ summary }) => summary);
  expect(ours.options).toEqual(theirs.options);
  expect(ours.error.rmse).toBeCloseTo(theirs.error.rmse, 8);
}

beforeAll(() => {
  cvma(
    `fit lab.csv --response fat --candidates nested --batch day --exclude S2 --variance 0.99 --note name=Mince --note by=Ada --out fat.json`,
  );
  cvma(`fit lab.csv --response fat,water ${QUICK} --out both`);
  cvma(`fit lab.csv --response fat ${QUICK} --exclude S1,S2 --out fewer-fat.json`);
  cvma(`fit lab.csv --response water ${QUICK} --exclude S1 --out fewer-water.json`);
  cvma(`fit long.csv --response fat --time t ${QUICK} --out long.json`);
  cvma(`fit lab.csv --response fat --preprocess als ${QUICK} --out als.json`);
});

inBothBrowsers("the app's models", (open) => {
  async function withBoth() {
    const tab = await open();
    await tab.drop("#data .drop", LAB, path("both/fat.json"), path("both/water.json"));
    await tab.see(RESTORED);
    await tab.see("Predicted against measured");
    return tab;
  }

  test.each(["model", "data"])(
    "restores a saved model's options, with the %s first",
    async (first) => {
      const { see, press, drop, choose, textOf, downloaded } = await open();
      const steps = [
        () => choose("#model-file", path("fat.json")).then(() => see("Model of fat")),
        () => drop("#data .drop", LAB).then(() => see("Read 40 rows")),
      ];
      for (const step of first === "model" ? steps : steps.toReversed()) await step();
      await see(RESTORED);
      await see("fat: 39 of the 40 rows can be used. You excluded 1.");
      await see(/RMSE \S+ on a new batch, RMSE \S+ within known ones/);
      expect(await textOf()).not.toMatch("Out of date");
      await press("Fit the model");
      await see("Fitted on lab.csv");
      expectSameFit((await downloaded("Download the model")).text, "fat.json");
    },
  );

  test("reads a training file that only its model knows how to read", async () => {
    const { see, drop, choose } = await open();
    await choose("#model-file", path("long.json"));
    await see("Model of fat");
    await drop("#data .drop", LONG);
    await see("fat: 40 of the 40 rows can be used.");
  });

  test("only offers the options for a corrected file", async () => {
    const { see, press, drop, choose, textOf } = await open();
    await choose("#model-file", path("fat.json"));
    await see("Model of fat");
    const corrected = scratch.path(scratch.write("lab.csv", asText(rows.slice(0, -1))));
    await drop("#data .drop", corrected);
    await press("It is the model's training data: keep the model");
    await see("is not known to be the same");
    expect(await textOf("#fit")).not.toMatch("S2");
    await press("Use the model's options and exclusions");
    await see("fat: 38 of the 39 rows can be used.");
    await see("Out of date");
  });

  test("excludes a point for all responses or for one", async () => {
    const { page, see, fill, press, downloaded } = await withBoth();
    async function excludeNext() {
      await page.focus("#held-out .canvases");
      await page.keyboard.press("ArrowRight");
      await see(/S\d/, "#held-out output");
      await page.keyboard.press("Enter");
    }
    await excludeNext();
    await see("S1 (all responses)", "#held-out");
    await fill("A click excludes from", "one");
    await excludeNext();
    await see("S2 (fat only)", "#held-out");
    await press("Fit again");
    await see("Excluded samples: S1 (all responses), S2 (fat only)");
    expect(
      await (await page.waitForSelector("#held-out select")).evaluate((own) => own.value),
    ).toBe("one");
    // The plot comes late, so it must lie below the downloads.
    expect(await page.$("#result > .actions ~ #exports ~ #held-out")).not.toBeNull();
    const files = unzipSync((await downloaded("Download all 2 models")).bytes);
    for (const name of ["fat.json", "water.json"])
      expectSameFit(strFromU8(files[name]), `fewer-${name}`);
  });

  test("keeps each model's comparison, in its reports, until it is replaced", async () => {
    const { page, see, fill, press, choose, textOf, downloaded } = await withBoth();
    const TITLE = "Comparison with tuned PLS";
    await press("Compare with tuned PLS");
    await press("Compare");
    await fill("Show the model of", "1");
    await see("Model of water", "#report");
    await expect.poll(() => textOf("#comparison"), { timeout: 60_000 }).not.toMatch("Comparing");
    expect(await textOf("#report")).not.toMatch(TITLE);
    await fill("Show the model of", "0");
    await see(TITLE, "#report");
    const { methods } = JSON.parse(cvma(`validate lab.csv --response fat ${QUICK} --json`).stdout);
    const verdict = `${methods.pls.rmse.toPrecision(4)} for tuned PLS`;
    expect((await downloaded("Download the report")).text).toMatch(verdict);
    await choose("#samples-file", LAB);
    expect((await downloaded("Download the report with this test")).text).toMatch(verdict);
    await see("Your work is kept in this browser.");
    await page.reload();
    await press("Restore");
    await see(verdict, "#report");
    await see("can be used");
    await press("Fit the model");
    await see("Fitted on lab.csv");
    await see("Model of fat", "#report");
    expect(await textOf("#report")).not.toMatch(TITLE);
  });

  test("gives the report after its drawing was cancelled", async () => {
    const { page, see, fill, downloaded } = await withBoth();
    await page.evaluate(() => {
      const watch = new MutationObserver(() => {
        const cancel = document.querySelector("#result > .job.running button");
        if (cancel) watch.disconnect();
        cancel?.click();
      });
      watch.observe(document.body, { subtree: true, childList: true });
    });
    await fill("Show the model of", "1");
    await see("Cancelled.", "#result");
    expect((await downloaded("Download the report")).text).toMatch("Model of water");
  });

  test("fits the mean of determinations, linearly, and exports it as the command does", async () => {
    const { see, tick, fill, press, drop, downloaded } = await open();
    await drop("#data .drop", LAB);
    await press("Repeated determinations");
    for (const name of ["ash_a", "ash_b"]) await tick(`Average ${name}`);
    await fill("Name of their mean", "ash");
    await fill("Batch column", "day");
    await press("More options");
    await fill("Linear, with coefficients", "yes");
    await fill("The model's name", "Ash");
    await see("ash: 40 of the 40 rows can be used.");
    await press("Fit the model");
    await see("Within the 5 known batches");
    const { text } = await downloaded("Download the model");
    cvma(
      "fit lab.csv --response ash --determinations ash_a,ash_b --batch day --linear --note name=Ash --out ash.json",
    );
    expectSameFit(text, "ash.json");

    write("ours.json", text);
    await press("Use the model in other software");
    await fill("The file's intervals", "80");
    cvma("export ours.json --interval 0.8 --out ash.onnx");
    const { name, bytes } = await downloaded("Download as ONNX");
    expect([name, bytes.equals(readFileSync(path("ash.onnx")))]).toEqual(["ash.onnx", true]);
    const coefficients = (await downloaded("Download the coefficients")).text;
    expect(coefficients).toBe(cvma("explain ours.json --coefficients -").stdout);
  });

  test("says in its own words why a model has no ONNX file", async () => {
    const { see, press, choose } = await open();
    await choose("#model-file", path("als.json"));
    await press("Use the model in other software");
    await press("Download as ONNX");
    await see(/Nothing was downloaded.*baseline under “Preprocessing”/);
  });

  test("counts and marks the values below a limit", async () => {
    const { see, fill, press, drop } = await open();
    await drop("#data .drop", LAB);
    await fill("What to predict", "salt");
    const count = rows.filter((row) => row.includes("<0.6")).length;
    await see(`salt: 40 of the 40 rows can be used. Of those, ${count} are below a limit (<0.6).`);
    await press("Fit the model");
    await see("below a limit", "#held-out .key");
  });
});
