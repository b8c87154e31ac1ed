// The app's plots, and its work beyond one number: each against the command.
import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { range } from "../support/algebra";
import {
  cellsOf,
  downloaded,
  fitted,
  inkOf,
  press,
  savedModel,
  see,
  TEST,
  TRAIN,
  unfold,
  useApp,
} from "../support/app";
import { lacksBrowser } from "../support/browser";
import { scratchFolder } from "../support/command";
import { readJson } from "../support/data";
import { asText } from "../support/tables";

const { path, write, cvma } = scratchFolder();
const saved = (name, rows) => path(write(name, asText(rows)));
const [header, ...meat] = cellsOf(readFileSync(TRAIN, "utf8"));
const [GREY, BLUE] = [
  [138, 143, 152],
  [0, 114, 178],
];

describe.skipIf(lacksBrowser)("the app", () => {
  const open = useApp();

  test("names a curve under the pointer, zooms, and greys a missing value", async () => {
    // Level lines at 1, 2 and 3, so that it is known where each lies.
    const rows = [
      ["low", 5, 1, 1, 1],
      ["middle", "", 2, 2, 2],
      ["high", 7, 3, 3, 3],
    ];
    const { page } = await open();
    await page.setInputFiles(
      "#training-file",
      saved("lines.csv", [["id", "y", 10, 20, 30], ...rows]),
    );
    await see(page, "1 with no value");
    const plot = page.locator(".canvases");
    await expect.poll(() => inkOf(plot.locator("canvas").first(), GREY)).toBeGreaterThan(300);
    await plot.hover({ position: { x: 400, y: 129 } });
    await see(page, "row 2 (middle), y: missing");
    await plot.hover({ position: { x: 400, y: 16 } });
    await see(page, "row 3 (high), y: 7");

    await plot.evaluate((element) => element.scrollIntoView());
    const { x, y } = await plot.boundingBox();
    await page.mouse.move(x + 200, y + 232);
    await page.mouse.down();
    await page.mouse.move(x + 500, y + 254);
    await page.mouse.up();
    await plot.hover({ position: { x: 400, y: 129 } });
    await see(page, "row 1 (low), y: 5");
    await press(page, "Show all");
    await plot.click({ position: { x: 400, y: 129 } });
    await page.getByRole("button", { name: "Take back middle" }).waitFor();
  });

  test("draws five curves, and samples with one observation", async () => {
    const names = ["a", "b", "c", "d", "e"];
    const rows = range(6).map((k) => [`S${k >> 1}`, k, ...names.map((_, j) => k * j + k)]);
    const lone = ["S9", 9, 1, 2, 3, 4, 5];
    const { page } = await open();
    await page.setInputFiles(
      "#training-file",
      saved("long.csv", [["id", "day", ...names], ...rows, lone]),
    );
    await page
      .getByLabel("Time column")
      .evaluate((field) => field.closest("details").setAttribute("open", ""));
    await page.getByLabel("Time column").fill("day");
    await page.getByLabel("Curves", { exact: true }).fill(names.join());
    await see(page, 'The curve "e" is sparse');
    await page.getByLabel("Colour by").selectOption("");
    const canvases = page.locator("#curves .canvases canvas:first-child");
    expect(await canvases.count()).toBe(5);
    for (const canvas of await canvases.all())
      await expect.poll(() => inkOf(canvas, BLUE)).toBeGreaterThan(0);
    // The lone observation is the only one at the right end.
    const inkAtEnd = await canvases.first().evaluate((canvas) => {
      const { data } = canvas
        .getContext("2d")
        .getImageData(canvas.width - 100, 0, 100, canvas.height - 40);
      return data.filter((value, at) => at % 4 === 0 && value < 20 && data[at + 3] > 100).length;
    });
    expect(inkAtEnd).toBeGreaterThan(15);
  });

  test("excludes a clicked point, fits again, and compares with tuned PLS", async () => {
    const file = saved("some.csv", [header, ...meat.slice(0, 40)]);
    const { page, problems } = await open();
    await page.setInputFiles("#training-file", file);
    await unfold(page, "Scores and unusual samples");
    await page.getByLabel("Across").selectOption("2");
    await fitted(page, "fat");
    const plot = page.locator("#held-out .canvases");
    // The fattest sample lies in the top right corner.
    await plot.click({ position: { x: (await plot.boundingBox()).width - 36, y: 18 } });
    const [fattest] = meat.slice(0, 40).toSorted((a, b) => b[1] - a[1]);
    await press(page, "Fit again");
    await see(page, `Excluded samples: ${fattest[0]}.`);
    expect((await savedModel(page)).summary.rows).toBe(39);

    await unfold(page, "Compare with tuned PLS");
    await press(page, "Compare");
    const { methods } = JSON.parse(
      cvma(`validate some.csv --response fat --exclude ${fattest[0]} --json`).stdout,
    );
    const [ours, theirs] = [methods.steady, methods.pls].map(({ rmse }) => rmse.toPrecision(4));
    await see(page, `The RMSE is ${ours} for cvma, and ${theirs} for tuned PLS.`);
    expect(problems).toEqual([]);
  });

  test("fits several responses, one of them a class, and loads them again", async () => {
    const rows = meat.slice(0, 60).map((row) => [row[1] > 15 ? "rich" : "lean", ...row]);
    const file = saved("kinds.csv", [["kind", ...header], ...rows]);
    const { page, problems } = await open();
    await page.setInputFiles("#training-file", file);
    await page.getByLabel("What to predict").selectOption("water");
    await unfold(page, "Predict more columns");
    await page.getByLabel("Also predict kind").check();
    await fitted(page, "water");
    await page.getByLabel("Show the model of").selectOption("kind");
    await see(page, "Confusion matrix");
    const { bytes } = await downloaded(page, "Download all 2 models");
    write("kind.json", unzipSync(bytes)["kind.json"]);

    await page.reload();
    await page.setInputFiles("#model-file", path(write("models.zip", bytes)));
    await page.setInputFiles("#samples-file", file);
    const [names, ...ours] = cellsOf((await downloaded(page, "Download the predictions")).text);
    const column = (name) => ours.map((row) => row[names.indexOf(name)]);
    expect(names).toEqual(
      expect.arrayContaining(["kind set 90%", "kind p_rich", "water lower 90%"]),
    );
    expect(column("kind prediction")).toEqual(
      JSON.parse(cvma("predict kind.json kinds.csv --json").stdout).prediction,
    );
    await page.getByLabel("Test the model of").selectOption("kind");
    await see(page.locator("#test"), "accuracy");
    expect(problems).toEqual([]);
  });

  test("charts routine samples, and transfers a model", async () => {
    const drifted = (rows) =>
      rows.map((row) => row.map((cell, k) => (k < 4 ? cell : 1.1 * cell + 0.002 * k)));
    const standards = meat.filter((_, row) => row % 12 === 0);
    saved("first.csv", [header, ...standards]);
    saved("second.csv", [header, ...drifted(standards)]);
    saved("routine.csv", [header, ...drifted(cellsOf(readFileSync(TEST, "utf8")).slice(1))]);
    cvma(`fit ${TRAIN} --response fat --out fat.json`);
    cvma("transfer fat.json second.csv --from first.csv --out moved.json");
    const { alarms } = JSON.parse(cvma("monitor fat.json routine.csv --json").stdout);

    const { page, problems } = await open();
    await page.setInputFiles("#model-file", path("fat.json"));
    await unfold(page, "Chart routine samples");
    await page.setInputFiles("#routine-file", path("routine.csv"));
    await see(page, "Charted 43 rows, of which 43 have a reference value of fat.");
    await see(page.locator("#routine"), alarms[0].rule);
    expect((await downloaded(page, "Download the charts")).text).toMatch("Control charts of fat");

    await unfold(page, "Transfer the model");
    await page.setInputFiles("#first-file", path("first.csv"));
    await see(page, "Read 15 rows from first.csv");
    await page.setInputFiles("#standards-file", path("second.csv"));
    await press(page, "Use the transferred model");
    await see(page, "Loaded from fat.json. Transferred with second.csv, paired with first.csv.");
    const { name, text } = await downloaded(page, "Download the model");
    const [ours, theirs] = [JSON.parse(text), readJson(path("moved.json"))].map(
      ({ summary }) => summary.transfers,
    );
    expect([name, ours.length, ours[0].files]).toEqual([
      "fat-transferred.json",
      1,
      theirs[0].files,
    ]);
    expect(ours[0].after).toBeCloseTo(theirs[0].after, 6);
    await press(page, "Undo the transfer");
    expect((await savedModel(page)).summary.transfers).toBeUndefined();
    expect(problems).toEqual([]);
  });
});
