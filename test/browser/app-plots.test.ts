import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { range } from "../support/algebra";
import { cellsOf, TRAIN } from "../support/app";
import { inBothBrowsers } from "../support/both-browsers";
import { scratchFolder } from "../support/command";
import { asText } from "../support/tables";

const { path, write } = scratchFolder();
const saved = (name, rows) => path(write(name, asText(rows)));
const [header, ...meat] = cellsOf(readFileSync(TRAIN, "utf8"));
const sound = meat.slice(0, 30);
const wild = [
  "wild",
  900,
  50,
  20,
  ...meat[40].slice(4).map((value, k) => value * 40 + 90 * (k % 2)),
];

/** In the page: the share of the plot's height over which its samples are spread. */
function spreadOf(canvas) {
  const [width, height] = [canvas.width - 80, canvas.height - 40];
  const { data } = canvas.getContext("2d").getImageData(62, 0, width, height);
  const inked = [];
  // Rules and labels are grey.
  for (let at = 0; at < data.length; at += 4)
    if (data[at + 3] > 100 && Math.abs(data[at] - data[at + 2]) > 25) inked.push(at / 4 / width);
  return (inked[Math.floor(0.9 * inked.length)] - inked[Math.floor(0.1 * inked.length)]) / height;
}

/** In the page: the labels of the two axes. */
function axesOf(canvas) {
  const pen = canvas.getContext("2d");
  const boxes = [
    [0, 0, 58, canvas.height],
    [0, canvas.height - 34, canvas.width, 34],
  ];
  return boxes
    .map((box) => pen.getImageData(...box).data.reduce((sum, own) => (sum * 31 + own) | 0, 0))
    .join();
}

function plotIn(page, within) {
  const read = (what) => page.$eval(`${within} canvas`, what).catch(() => undefined);
  const soon = (what) => expect.poll(() => read(what), { timeout: 20_000 });
  return {
    spread: () => soon(spreadOf),
    axes: () => soon(axesOf),
    /** Gives the axes before and after. */
    async zoom() {
      await soon(spreadOf).toBeGreaterThan(0);
      const whole = await read(axesOf);
      await page.locator(`${within} [aria-label="Zoom in"]`).click();
      await soon(axesOf).not.toBe(whole);
      return [whole, await read(axesOf)];
    },
  };
}

inBothBrowsers("the app's plots", (open) => {
  test("leave out an excluded wild spectrum, until it is taken back", async () => {
    const { page, see, press, tick, choose, textOf } = await open();
    const [curves, scores] = ["#curves", "#scores"].map((within) => plotIn(page, within));
    await choose("#training-file", saved("sound.csv", [header, ...sound]));
    await press("Scores and unusual samples");
    await see("Of 30 rows, with no preprocessing.");
    const [withoutIt] = await scores.zoom();
    const components = await textOf("#scores .fields");

    await choose("#training-file", saved("wild.csv", [header, wild, ...sound]));
    await see("Read 31 rows");
    if (!(await page.$("#scores[open]"))) await press("Scores and unusual samples");
    await see("Of 31 rows, with no preprocessing.");
    await scores.zoom();
    await tick("row 1 (wild)");
    await see("Of 30 rows without the 1 excluded");
    expect(await textOf("#scores .fields")).toBe(components);
    await scores.axes().toBe(withoutIt);
    await curves.spread().toBeGreaterThan(0.3);
    expect(await page.evaluate(() => document.activeElement.labels[0].textContent)).toContain(
      "row 1 (wild): excluded",
    );

    await tick("row 1 (wild)");
    await see("Of 31 rows, with no preprocessing.");
    await scores.axes().not.toBe(withoutIt);
  });

  test("show the curves when the span of time changes under a zoom", async () => {
    const { page, see, press, fill, choose } = await open();
    const rows = range(8).flatMap((k) => range(20).map((day) => [`S${k}`, 10 * day + k, day + k]));
    await choose("#training-file", saved("long.csv", [["id", "day", "level"], ...rows]));
    await see(/Read 160 rows|Time column/);
    await page.$$eval("#data details:not(#scores)", (all) =>
      all.map((one) => one.setAttribute("open", "")),
    );
    await fill("Time column", "day");
    await see("sparse");
    const curves = plotIn(page, "#curves");
    await curves.zoom();
    await fill("Span of time", "0:40");
    await see("Span of time: 0:40");
    await curves.spread().toBeGreaterThan(0.4);
    const [shown] = await curves.zoom();
    await press("Show all");
    await curves.axes().toBe(shown);
  });

  test("keep a zoom while its points stay the same, and no longer", async () => {
    const { page, see, press, fill, choose } = await open();
    await choose("#training-file", saved("sound.csv", [header, ...sound]));
    await press("Scores and unusual samples");
    await see("Of 30 rows");
    const [curves, scores] = ["#curves", "#scores"].map((within) => plotIn(page, within));
    const [, ofCurves] = await curves.zoom();
    const [whole, ofScores] = await scores.zoom();

    await fill("Colour by", "water");
    await page.$$eval("details", (all) => all.map((one) => one.setAttribute("open", "")));
    await fill("Missing values", "-999");
    await see("(Missing values: -999)");
    await see("Of 30 rows");
    await curves.axes().toBe(ofCurves);
    await scores.axes().toBe(ofScores);

    await fill("Up", "2");
    await scores.axes().not.toBe(ofScores);
    await fill("Up", "1");
    await scores.axes().toBe(whole);

    await scores.zoom();
    await fill("Preprocessing", "snv");
    await see("after snv");
    await scores.spread().toBeGreaterThan(0.3);
    await curves.axes().toBe(ofCurves);
  });
});
