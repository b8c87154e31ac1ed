// What becomes of files that are dropped by mistake, in the wrong order, or in the wrong place.
import { mkdirSync, readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { inBothBrowsers } from "../support/both-browsers";
import { scratchFolder } from "../support/command";
import { asText, GRID, HEADER, ROWS, SAMPLES } from "../support/tables";

const { path, write, cvma } = scratchFolder();
const saved = (name, rows) => path(write(name, asText(rows)));
const lab = (name, column, samples = SAMPLES) =>
  saved(name, [["id", column], ...samples.map(({ sample, fat }) => [sample, fat])]);
const scanOf = ({ curve }) => [["nm", "absorbance"], ...GRID.map((nm, at) => [nm, curve[at]])];
for (const name of ["a", "b", "c", "d", "scans", "nothing", "models"]) mkdirSync(path(name));

const ALL = saved("all.csv", [HEADER, ...ROWS]);
const curves = [["id", ...GRID], ...SAMPLES.map(({ sample, curve }) => [sample, ...curve])];
const [SPECTRA, TODAY] = [saved("spectra.csv", curves), saved("today.csv", curves.slice(0, 4))];
const LAB = lab("lab.csv", "fat");
const PDF = path(write("invoice.pdf", "%PDF-1.4\n1 0 obj\n<< /Type /Catalog >>\nendobj\n"));
const EMPTY = path(write("empty.csv", ""));
const CUT = saved("cut.csv", [HEADER, ...ROWS.slice(0, 8), ROWS[8].slice(0, 7)]);
const [TOP, JOINS, NEW] = ["#data .drop", "#data .joins", "#samples .drop"];
const MODEL = path("models/fat.json");

beforeAll(() => {
  cvma("fit all.csv --response fat --candidates nested --out models/fat.json");
});

inBothBrowsers("dropped files", (open) => {
  test("that cannot be read change nothing, and those that need an option get it", async () => {
    const { see, press, fill, drop } = await open();
    await drop(TOP, ALL, MODEL);
    await see("Using the model of fat");
    await see("Read 14 rows from all.csv");
    await drop(NEW, TODAY);
    await see("Read 3 rows from today.csv");
    for (const [zone, file, words] of [
      [TOP, PDF, /Could not read invoice.pdf.*format is PDF/],
      [TOP, EMPTY, /Could not read empty.csv.*is empty/],
      [TOP, CUT, /Could not read cut.csv.*Row 9/],
      [JOINS, PDF, /Could not read invoice.pdf/],
      [NEW, EMPTY, /Could not read empty.csv/],
      [TOP, path("nothing"), "That folder has no files in it"],
    ]) {
      await drop(zone, file);
      await see(words);
      await see(/Read 14 rows from all.csv\..*model of fat.*from today.csv\./s);
    }
    await drop(TOP, saved("gaps.csv", [HEADER, ROWS[0].with(6, "lost"), ...ROWS.slice(1)]));
    await press("Start anew with it, and set how it is read");
    await see("Could not read gaps.csv.");
    await fill("Missing values", "lost");
    await see("Read 14 rows from gaps.csv");
  });

  test("on the top zone are predicted, or start anew, as the user answers", async () => {
    const { see, press, drop, textOf } = await open();
    await drop(TOP, ALL, MODEL);
    await see("Using the model of fat");
    await drop(TOP, TODAY);
    await press("Predict these samples");
    await see("Read 3 rows from today.csv", "#samples");
    await see("Read 14 rows from all.csv", "#data");
    await drop(TOP, SPECTRA);
    await press("Start anew with it");
    await see("Read 14 rows from spectra.csv");
    expect(await textOf()).not.toMatch("Using the model");
  });

  test("are joined, whether the spectra or the lab table come first", async () => {
    const numbers = SAMPLES.map((sample, row) => ({ ...sample, sample: row + 1 }));
    const table = lab("fat.csv", "fat", numbers);
    const spectra = saved("nir.csv", [
      curves[0],
      ...numbers.map(({ sample, curve }) => [sample, ...curve]),
    ]);
    const [one, other] = [await open(), await open()];
    await other.drop(TOP, LAB);
    await other.see("If it is a lab's table");
    await other.drop(TOP, SPECTRA);
    await other.press("Join lab.csv to it");
    await other.see("Read 14 rows from spectra.csv, joined with lab.csv.");
    await one.page.bringToFront();
    await one.drop(TOP, spectra);
    await one.drop(TOP, table);
    await one.press("Join it to nir.csv");
    await one.see("Read 14 rows from nir.csv, joined with fat.csv.");
  });

  test("of one name are both joined, unless one corrects or extends the other", async () => {
    const { see, press, drop, fill } = await open();
    await drop(TOP, SPECTRA, lab("a/results.csv", "fat"));
    await see("joined with results.csv.");
    await drop(JOINS, lab("b/results.csv", "protein", SAMPLES.slice(0, 5)));
    await see("joined with results.csv and results (2).csv.");
    await fill("What to predict", "protein");
    await see("protein: 5 of the 14 rows");
    await drop(JOINS, lab("c/results.csv", "protein", SAMPLES.slice(0, 9)));
    await press("It is corrected: replace results (2).csv");
    await see("protein: 9 of the 14 rows");
    await drop(JOINS, lab("d/results.csv", "protein", SAMPLES.slice(9)));
    await press("It has more samples: add them to results (2).csv");
    await see("protein: 14 of the 14 rows");
  });

  test("in a folder that are logs, or cut short, are named and left out", async () => {
    for (const [row, sample] of SAMPLES.entries())
      saved(`scans/${sample.sample}.csv`, scanOf(sample).slice(0, row === 2 ? 4 : undefined));
    write("scans/run.log", "10:00:01 INFO lamp\n10:00:05 INFO scan\n10:01:05 INFO done\n");
    write("scans/room.txt", "id,temperature\n901,21.5\n902,21.6\n903,21.8\n");
    lab("scans/values.csv", "fat");
    const { see, drop } = await open();
    await drop(TOP, path("scans"));
    await see("Read 13 rows from scans (16 files), joined with scans/values.csv.");
    await see(`Left out scans/${SAMPLES[2].sample}.csv`);
    await see("Left out scans/room.txt");
    await see("Skipped 1 stray file: scans/run.log");
    expect(cvma("inspect scans --join scans/values.csv").stdout).toMatch("Read 13 samples");
  });

  test("can be removed one by one", async () => {
    const { page, see, press, drop } = await open();
    await drop(TOP, SPECTRA, TODAY, PDF);
    await press("Leave out invoice.pdf");
    await see("Read 17 rows");
    await press("The files (2)");
    await page.locator('[aria-label="Remove the file spectra.csv"]').click();
    await see("Read 3 rows from today.csv.");
    await drop(TOP, SPECTRA, CUT);
    await press("Leave out cut.csv, and use the rest");
    await see("Read 14 rows from spectra.csv.");
  });

  test("that are models are loaded, and the table beside them is used", async () => {
    const zip = path(write("models.zip", zipSync({ "fat.json": readFileSync(MODEL) })));
    const { see, drop, press } = await open();
    await drop("#predict", MODEL, SPECTRA);
    await see("Read 14 rows from spectra.csv", "#samples");
    await drop(TOP, zip);
    await press("Load it there");
    await see("Loaded from models.zip");
    await drop(NEW, path("models"), TODAY);
    await see("Loaded from models/fat.json");
    await see("Read 3 rows from today.csv", "#samples");
    await drop(TOP, ALL);
    await see("Read 14 rows from all.csv", "#data");
    await see("Using the model of fat");
  });
});
