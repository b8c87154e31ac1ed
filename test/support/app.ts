// The app, driven as a user would.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { afterAll } from "vitest";
import { startApp, useBrowser } from "./browser";

export const [TRAIN, TEST] = ["train", "test"].map((name) =>
  resolve(`examples/tecator/${name}.csv`),
);

/** Each call of the result opens the app afresh. */
export function useApp() {
  const starting = startApp();
  afterAll(async () => (await starting).stop());
  const open = useBrowser();
  return async (options) => open((await starting).url, options);
}

export const press = (within, name) =>
  within.getByRole("button", { name, exact: true }).first().click();
export const see = (within, text) => within.getByText(text).first().waitFor();
export const unfold = (within, text) =>
  within.locator("summary", { hasText: text }).first().click();

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: String(bytes) };
}

export async function savedModel(page) {
  return JSON.parse((await downloaded(page, "Download the model")).text);
}

/** Through the browser's own input, so that files and folders come as they do from a desktop. */
export async function drop(page, selector, ...files) {
  const target = page.locator(selector).first();
  await target.scrollIntoViewIfNeeded();
  const { x, y } = await target.boundingBox();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: x + 6, y: y + 30, data });
}

export async function fitted(page, response) {
  await page.getByLabel("What to predict").selectOption(response);
  await press(page, "Fit the model");
  await page.getByRole("heading", { name: `Model of ${response}` }).waitFor();
}

export const cellsOf = (csv) =>
  csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));

/** How many pixels of a plot are of a colour, given as red, green and blue. */
export function inkOf(canvas, colour) {
  return canvas.evaluate((element, wanted) => {
    const { width, height } = element;
    // Inside the axes.
    const { data } = element.getContext("2d").getImageData(62, 0, width - 62, height - 40);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] > 60 && wanted.every((value, k) => Math.abs(data[at + k] - value) < 6))
        count++;
    }
    return count;
  }, colour);
}
