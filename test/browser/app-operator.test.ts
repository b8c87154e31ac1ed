// The operator's screen, and new samples in the workbench.
import { mkdirSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { distance, range } from "../support/algebra";
import { cellsOf, TEST, TRAIN } from "../support/app";
import { inBothBrowsers } from "../support/both-browsers";
import { scratchFolder } from "../support/command";
import { readClean } from "../support/data";
import { asText } from "../support/tables";

const { path, write, cvma } = scratchFolder();
const saved = (name, rows) => path(write(name, asText(rows)));
const json = (words) => JSON.parse(cvma(`${words} --json`).stdout);

const meat = readClean("examples/tecator", "test.csv");
const { grid } = meat.curves;
const curveOf = (row) => Array.from(meat.curves.values[row]);
const scanOf = (row, scan) =>
  curveOf(row).map((value, point) => value + 1e-3 * scan + 1e-6 * Math.sin(point * scan));
const saveScan = (name, positions, values) =>
  saved(`scans/${name}.csv`, [["nm", "absorbance"], ...positions.map((nm, k) => [nm, values[k]])]);
const columnOf = ([header, ...rows], name) => rows.map((row) => row[header.indexOf(name)]);

beforeAll(() => {
  cvma(`fit ${TRAIN} --response fat --candidates nested --note name=<b>Mince --out fat.json`);
  const rows = range(43);
  saved("kinds.csv", [
    ["id", "kind", ...grid],
    ...rows.map((row) => [
      `K${row}`,
      meat.columns.fat[row] > 15 ? "rich" : "lean",
      ...curveOf(row),
    ]),
  ]);
  cvma("fit kinds.csv --response kind --out kind.json");
  saved("far.csv", [
    ["id", "ash", ...grid.map((nm) => nm + 1000)],
    ...rows.map((row) => [`F${row}`, meat.columns.fat[row], ...curveOf(row)]),
  ]);
  cvma("fit far.csv --response ash --candidates nested --out ash.json");

  // Thirteen samples, of which one is on a finer grid and one has a spoilt scan. Another instrument's comes first.
  mkdirSync(path("scans"));
  const halved = (values) =>
    values.flatMap((value, k) => (k ? [(values[k - 1] + value) / 2, value] : value));
  for (const row of range(13)) {
    for (const scan of [1, 2]) {
      const values = scanOf(row, scan);
      if (row === 3 && scan === 2) values[40] += 0.5;
      const resampled = row === 5 ? halved : (own) => own;
      saveScan(`S${row + 10}_${scan}`, resampled([...grid]), resampled(values));
    }
  }
  saveScan(
    "Other",
    range(100).map((point) => 1000 + 4 * point),
    curveOf(0),
  );
});

inBothBrowsers("new samples", (open) => {
  async function operating(...models) {
    const tab = await open();
    await tab.press("I already have a model");
    await tab.drop(".operator .drop", ...models.map(path));
    await tab.see("Calibrated range");
    return tab;
  }

  async function inWorkbench() {
    const tab = await open();
    await tab.choose("#model-file", path("fat.json"));
    await tab.see("Using the model of fat");
    return tab;
  }

  test("get one result each on the operator's screen, as from the command, on mixed grids", async () => {
    const { page, see, textOf, drop, fill, press, downloaded } = await operating("fat.json");
    await see(
      /<b>Mince\s+Predicts fat. Calibrated range: fat from 0.9 to 49.1.*Loaded from fat.json/s,
    );
    expect(await textOf()).not.toMatch(/Training data|Fit the model/);
    await drop(".operator .drop", path("scans"));
    await fill("Highest fat", "20,5");
    await see("specification at most 20.5");

    const theirs = json("predict fat.json scans --average --spec :20.5");
    const ours = cellsOf((await downloaded("Download the results")).text);
    expect(columnOf(ours, "id")).toEqual(theirs.id);
    expect(columnOf(ours, "fat spec")).toEqual(theirs.spec);
    const uppers = columnOf(ours, "fat upper 90%").map(Number);
    expect(distance(uppers, theirs.upper.map(Number))).toBeLessThan(1e-9);
    const out = theirs.spec.filter((decision) => decision === "out").length;
    await see(
      new RegExp(`14 samples.*No prediction: 1.*Out of specification: ${out}.*Flagged`, "s"),
      ".findings",
    );
    await see(/S13_2.csv, left out: .*spike/, ".result-table");
    await see(/Other.csv: no prediction/, ".result-table");
    await see(theirs.prediction[1].toFixed(1), ".result-table");
    const { y } = await (await page.$(".result-table tbody tr")).boundingBox();
    expect(y).toBeLessThan(500);

    await press("Go to the workbench");
    await see("Predicted 27 rows");
    const rows = cellsOf((await downloaded("Download the predictions")).text);
    const each = json("predict fat.json scans --spec :20.5");
    expect(columnOf(rows, "fat spec")).toEqual(each.spec);
    const values = columnOf(rows, "fat prediction").map(Number);
    expect(distance(values, each.prediction.map(Number))).toBeLessThan(1e-9);
    await page.evaluate(() => history.back());
    await see("14 samples");
    await page.reload();
    await see("Results of new samples");
  });

  test("have the results of the models that fit them, and the other is named", async () => {
    const { see, drop } = await operating("ash.json", "fat.json", "kind.json");
    await see("the classes lean, rich");
    await drop(".operator .drop", path("scans"));
    await see("The model of ash gives no results");
    await see(/Models with no results: 1/, ".findings");
    await see(/S10.*\d to \d.*rich\s+.*% likely/s, ".result-table");
  });

  test("may be a header with no rows, and then a good file", async () => {
    const { see, drop } = await operating("fat.json");
    const empty = saved("empty.csv", [["id", ...grid]]);
    await drop(".operator .drop", empty);
    await see("no rows");
    await drop(".operator .drop", TEST);
    await see("43 samples");
    await drop(".operator .drop", empty);
    await see("These results are of the earlier files");
  });

  test("test the model by a picked column, on averaged scans, and by the user's limits", async () => {
    const { see, drop, fill, tick, downloaded } = await inWorkbench();
    const rows = range(24).flatMap((row) =>
      [1, 2].map((scan) => [`T${row}`, meat.columns.fat[row], ...scanOf(row, 20 * scan)]),
    );
    saved("named.csv", [["id", "fat", ...grid], ...rows]);
    await drop("#samples .drop", saved("lab.csv", [["id", "Fat (%)", ...grid], ...rows]));
    await see("Predicted 48 rows");
    await fill("Column of reference values", "Fat (%)");
    await see("On 48 test rows", "#test");
    await tick("Average the scans");
    await see("On 24 test rows", "#test");
    await see(json("evaluate fat.json named.csv --average").sep.toPrecision(3), "#test");
    expect(cellsOf((await downloaded("Download the residuals")).text)).toHaveLength(25);

    await fill("Largest acceptable SEP", "50");
    await fill("Largest acceptable bias", "50");
    await see("✓ The model of fat passes the test");
    await fill("Largest acceptable SEP", "0.01");
    await see("above your limit of 0.01");
    await see("✕ The model of fat fails the test");
    const { text } = await downloaded("Download the report with this test");
    expect(text).toMatch("its SEP is above your limit of 0.01");
    expect(text).toMatch("Each test row is a sample");
  });

  test("raise a control chart's alarm in words", async () => {
    const { see, press, drop } = await inWorkbench();
    await press("Chart routine samples");
    const rows = range(20).map((row) => [`R${row}`, meat.columns.fat[row] + 30, ...curveOf(row)]);
    await drop("#routine .drop", saved("biased.csv", [["id", "fat", ...grid], ...rows]));
    await see(`✕ Alarms: ${json("monitor fat.json biased.csv").alarms.length}`, "#routine");
  });

  test("a fit that ends leaves the focus and the page where the user is typing", async () => {
    const { page, see, press, drop, fill } = await open();
    await drop("#data .drop", TRAIN);
    await fill("What to predict", "fat");
    await press("More options");
    // In one go, so that the fit cannot end first.
    const top = await page.evaluate(async () => {
      [...document.querySelectorAll("button")]
        .find((one) => one.textContent === "Fit the model")
        .click();
      await new Promise((resolve) => setTimeout(resolve));
      const field = document.querySelector("input[name=seed]");
      field.focus();
      field.dispatchEvent(new KeyboardEvent("keydown", { key: "1" }));
      return field.getBoundingClientRect().top;
    });
    await see("Predicted against measured");
    await page.keyboard.type("7");
    const now = await page.evaluate(() => {
      const field = document.activeElement;
      return { name: field.name, value: field.value, top: field.getBoundingClientRect().top };
    });
    expect([now.name, now.value]).toEqual(["seed", "7"]);
    expect(Math.abs(now.top - top)).toBeLessThan(2);
  });
});
