// What the app makes of files: a second one, a corrected one, several, and one in the wrong place.
import { mkdirSync, utimesSync } from "node:fs";
import { describe, expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { range } from "../support/algebra";
import { drop, fitted, press, savedModel, see, TEST, TRAIN, unfold, useApp } from "../support/app";
import { lacksBrowser } from "../support/browser";
import { scratchFolder } from "../support/command";
import { readJson } from "../support/data";
import { asText, GRID, HEADER, ROWS, SAMPLES } from "../support/tables";

const { path, write, cvma } = scratchFolder();
const saved = (name, rows) => path(write(name, asText(rows)));
const spectra = (name, factor = 1) =>
  saved(name, [
    ["sample", ...GRID],
    ...SAMPLES.map(({ sample, curve }) => [sample, ...curve.map((value) => factor * value)]),
  ]);
const LAB_ROWS = [
  ["sample", "fat", "mass"],
  ...SAMPLES.map(({ sample, fat, mass }) => [sample, fat, mass]),
];
const [SPECTRA, OTHER, LAB] = [
  spectra("spectra.csv"),
  spectra("other.csv", 2),
  saved("lab.csv", LAB_ROWS),
];

/** With a later time on it, as a browser tells a change by that. */
function correct(name, rows) {
  const later = new Date(Date.now() + 60_000);
  utimesSync(saved(name, rows), later, later);
}

describe.skipIf(lacksBrowser)("the app", () => {
  const open = useApp();
  const responsesOf = (page) =>
    page.getByLabel("What to predict").locator("option").allTextContents();

  test("fits with what was typed, though Fit is clicked during the re-read", async () => {
    const zeros = LAB_ROWS.map((row, place) => (place === 3 || place === 5 ? row.with(1, 0) : row));
    const { page } = await open();
    await page.setInputFiles("#training-file", SPECTRA);
    await page.setInputFiles("#training-join", saved("zeros.csv", zeros));
    await page.getByLabel("What to predict").selectOption("fat");
    await see(page, "fat: 14 of the 14 rows can be used.");
    await unfold(page, "How the file was read");
    // In one turn of the page, so that the click is sure to come first.
    await page.getByLabel("Missing values").evaluate((field) => {
      field.value = "0";
      field.dispatchEvent(new Event("input"));
      document.querySelector("#fit [type=submit]").click();
    });
    expect((await savedModel(page)).summary.rows).toBe(12);
    await see(page, "fat: 12 of the 14 rows can be used.");
    await see(page.locator("#result"), "joined with zeros.csv (Missing values: 0)");
    expect(await page.getByText("Out of date").count()).toBe(0);
  });

  test("starts clean with a second file, even one with the same ids", async () => {
    const { page, problems } = await open();
    await drop(page, "#data .drop", SPECTRA, LAB);
    await see(page, "Read 14 rows from spectra.csv, joined with lab.csv.");
    await unfold(page, "How the file was read");
    await page.getByLabel("Missing values").fill("-999");
    await page.getByLabel("mass", { exact: true }).check();
    await unfold(page, "More options");
    await page.getByLabel("Preprocessing").fill("crop:860:930");
    await fitted(page, "fat");

    await page.setInputFiles("#training-file", OTHER);
    await press(page, "Start anew with it");
    await see(page, "Read 14 rows from other.csv.");
    await see(page, "There is no column of numbers to predict");
    expect(await responsesOf(page)).toEqual(["Choose a column"]);
    expect(await page.getByLabel("Preprocessing").inputValue()).toBe("");
    expect(await page.locator("#result, #samples, #upkeep").count()).toBe(0);

    await drop(page, "#data .joins", LAB);
    await see(page, "Read 14 rows from other.csv, joined with lab.csv.");
    await fitted(page, "fat");
    expect((await savedModel(page)).summary.options).toMatchObject({ scalars: [], preprocess: [] });
    await press(page, "Remove lab.csv");
    await see(page, "Out of date");
    await expect.poll(() => responsesOf(page)).toEqual(["Choose a column"]);
    expect(problems).toEqual([]);
  });

  test("does not exclude another sample when a corrected file moves the rows up", async () => {
    const unnamed = [HEADER, ...ROWS].map((row) => row.slice(1));
    const { page } = await open();
    await drop(page, "#data .drop", saved("unnamed.csv", unnamed));
    await page.locator(".canvases").press("ArrowRight");
    await see(page, "row 1");
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: "Take back 1" }).waitFor();
    correct("unnamed.csv", unnamed.toSpliced(1, 1));
    await fitted(page, "fat");
    expect((await savedModel(page)).summary.rows).toBe(13);
    await see(page, "No longer excluded");
  });

  test("joins a lab table of numbered samples and one value, which could pass for a spectrum", async () => {
    const numbered = range(30).map((row) => [row + 1, ...SAMPLES[row % 14].curve]);
    const values = numbered.map(([id]) => [id, 3 + Math.sin(id / 5)]);
    const { page } = await open();
    await page.setInputFiles("#training-file", [
      saved("numbered.csv", [["id", ...GRID], ...numbered]),
      saved("oil.csv", [["id", "oil"], ...values]),
    ]);
    await see(page, "Read 30 rows from numbered.csv, joined with oil.csv.");
  });

  test("marks a model while the options are not its own", async () => {
    const { page } = await open();
    await drop(page, "#data .drop", SPECTRA, LAB);
    await fitted(page, "fat");
    await page.getByLabel("mass", { exact: true }).check();
    await see(page.locator("#predict"), "Out of date");
    await page.getByLabel("mass", { exact: true }).uncheck();
    await page.getByText("Out of date").first().waitFor({ state: "detached" });
    expect(await page.getByText("Out of date").count()).toBe(0);
  });

  test("reads a dropped file again after it is corrected", async () => {
    const { page } = await open();
    await drop(page, "#data .drop", saved("dropped.csv", [HEADER, ...ROWS]));
    await see(page, "Read 14 rows");
    correct("dropped.csv", [HEADER, ...ROWS.slice(1)]);
    await fitted(page, "fat");
    expect((await savedModel(page)).summary.rows).toBe(13);
    await see(page, "Read 13 rows");
    expect(await page.getByText("Out of date").count()).toBe(0);
  });

  test("asks for a chosen file again after it is corrected, and never uses the old values", async () => {
    const { page } = await open();
    await page.setInputFiles("#training-file", saved("chosen.csv", [HEADER, ...ROWS]));
    await see(page, "Read 14 rows");
    correct("chosen.csv", [HEADER, ...ROWS.slice(1)]);
    await unfold(page, "How the file was read");
    await page.getByLabel("Missing values").fill("-999");
    await see(page, "chosen.csv has changed on disk");
    await page.getByLabel("Choose it again").setInputFiles(path("chosen.csv"));
    await see(page, "Read 13 rows from chosen.csv (Missing values: -999).");

    correct("chosen.csv", [HEADER, ...ROWS.slice(2)]);
    await page.setInputFiles("#training-file", path("chosen.csv"));
    await page.getByRole("button", { name: "keep my options" }).click();
    await see(page, "Read 12 rows from chosen.csv (Missing values: -999).");
  });

  test("says where samples go, and loads a first model from the top zone", async () => {
    cvma(`fit ${TRAIN} --response fat --candidates nested --out fat.json`);
    const { page } = await open();
    await drop(page, "#predict", TEST);
    await see(page, "test.csv is not a model. Load a model's .json file here");
    await page.setInputFiles("#training-file", path("fat.json"));
    await see(page, "Using the model of fat");
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  test("takes a folder of scans with their lab table, and records it as the command does", async () => {
    mkdirSync(path("scans"));
    for (const { sample, curve } of SAMPLES)
      saved(`scans/${sample}.csv`, [
        ["nm", "absorbance"],
        ...GRID.map((nm, point) => [nm, curve[point]]),
      ]);
    saved("scans/values.csv", LAB_ROWS);
    write("scans/README.txt", "Measured on a Monday.\n");
    write("scans/.DS_Store", "\0");
    cvma("fit scans --join scans/values.csv --response fat --out scans.json");
    const theirs = readJson(path("scans.json"));

    const { page } = await open();
    await drop(page, "#data .drop", path("scans"));
    await see(page, "Read 14 rows from scans (15 files), joined with scans/values.csv.");
    await see(page, "Skipped 1 stray file: scans/README.txt");
    await fitted(page, "fat");
    const ours = await savedModel(page);
    expect([ours.files, ours.training.ids]).toEqual([theirs.files, theirs.training.ids]);
    expect(ours.summary.error.rmse).toBeCloseTo(theirs.summary.error.rmse, 6);

    await page.setInputFiles("#samples-folder", path("scans"));
    await see(page, "Predicted 14 rows");
    await see(page, "Tested the model of fat on scans");
    await see(page.locator("#test"), "These seem to be the training samples");
  });

  test("offers the choices of a sheet, a family and an id", async () => {
    const { page } = await open();
    const book = (name, rows) => ({
      name,
      mimeType: "application/zip",
      buffer: writeWorkbook([
        { sheet: "May", data: rows },
        { sheet: "June", data: rows.slice(0, -2) },
      ]).toBuffer(),
    });
    const give = async (input, file) =>
      page.setInputFiles(input, { ...file, buffer: await file.buffer });
    await give("#training-file", book("book.xlsx", [HEADER, ...ROWS]));
    await press(page, "June");
    await see(page, "Read 12 rows from book.xlsx (Sheet: June).");

    const families = ["a", "b"].flatMap((name) => range(24).map((point) => `${name}${point + 1}`));
    const rows = SAMPLES.map(({ sample, curve }) => [
      sample,
      ...curve,
      ...curve,
      ...curve,
      ...curve,
    ]);
    await page.setInputFiles(
      "#training-file",
      saved("families.csv", [["jar", ...families], ...rows]),
    );
    await press(page, "Start anew with it, and set how it is read");
    await press(page, "b");
    await see(page, 'The curve "b" has 24 points');
    await give("#training-join", book("lab.xlsx", LAB_ROWS));
    await press(page, "May");
    await press(page, "jar");
    await see(page, "joined with lab.xlsx (Its sheet or array: May) (Id columns: jar; Curves: b).");
    await unfold(page, "How the file was read");
    await see(page, "Show the other 7 columns");
  });
});
