// The app in Chromium and in Firefox. Playwright drives only its own build of Firefox, so these use Puppeteer.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import puppeteer from "puppeteer-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { CHROMIUM, startApp } from "./browser";
import { findProgram } from "./programs";

const PATIENCE = { timeout: 60_000 };
const BROWSERS = {
  Chromium: {
    browser: "chrome",
    executablePath: CHROMIUM,
    args: ["--disable-quic", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
  },
  Firefox: {
    browser: "firefox",
    executablePath:
      process.env.CVMA_FIREFOX ?? findProgram("firefox-esr") ?? findProgram("firefox"),
  },
};

/** What makes each take the system's mode to be dark. */
const DARK = {
  Chromium: { args: [...BROWSERS.Chromium.args, "--blink-settings=preferredColorScheme=0"] },
  Firefox: { extraPrefsFirefox: { "layout.css.prefers-color-scheme.content-override": 0 } },
};

function treeOf(path) {
  const [name, stats] = [basename(path), statSync(path)];
  if (stats.isDirectory())
    return { name, children: readdirSync(path).map((own) => treeOf(join(path, own))) };
  return { name, time: stats.mtimeMs, bytes: readFileSync(path, "base64") };
}

/** In the page. Firefox cannot be sent a real drag, so the event has entries like a desktop's. */
function dropTrees(target, trees) {
  const fileOf = ({ name, time, bytes }) =>
    new File([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))], name, {
      lastModified: Math.floor(time),
    });
  function entryOf(tree, parent) {
    const fullPath = `${parent}/${tree.name}`;
    const left = tree.children?.map((child) => entryOf(child, fullPath));
    return {
      name: tree.name,
      fullPath,
      isFile: !left,
      isDirectory: Boolean(left),
      file: (give) => give(fileOf(tree)),
      createReader: () => ({ readEntries: (give) => give(left.splice(0)) }),
    };
  }
  const items = trees.map((tree) => ({
    kind: "file",
    webkitGetAsEntry: () => entryOf(tree, ""),
    getAsFile: () => (tree.children ? null : fileOf(tree)),
  }));
  const event = new Event("drop", { bubbles: true, cancelable: true });
  target.dispatchEvent(Object.assign(event, { dataTransfer: { items, types: ["Files"] } }));
}

/** In the page. Returns whether there was one that a user could click. */
function clickFirst(path) {
  const found = document.evaluate(path, document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  const all = Array.from({ length: found.snapshotLength }, (_, k) => found.snapshotItem(k));
  const target = all.find((element) => element.checkVisibility() && !element.disabled);
  target?.focus();
  target?.click();
  return target !== undefined;
}

async function openTab(context, url, downloads, problems) {
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE.timeout);
  page.on("pageerror", (error) => problems.push(error.message));
  await page.goto(url);

  const textOf = (within = "body") =>
    // biome-ignore lint/performance/useDomNodeTextContent: hidden text must not count
    page.evaluate((own) => document.querySelector(own)?.innerText ?? "", within);
  const find = (path) => page.locator(`::-p-xpath(${path})`);
  const labelled = (label) => `//label[starts-with(normalize-space(), "${label}")]`;
  // Not by position, since a result that comes in above may move the element from under the pointer.
  const click = (path) => page.waitForFunction(clickFirst, { polling: 50 }, path);
  const press = (name) =>
    click(`//*[self::button or self::summary or self::a][normalize-space()="${name}"]`);
  return {
    page,
    textOf,
    press,
    /** Waits for a text or a pattern. */
    see: (text, within) => expect.poll(() => textOf(within), PATIENCE).toMatch(text),
    tick: (label) => click(labelled(label)),
    /** A text field or a list, by its label. */
    fill: (label, value) =>
      find(
        `${labelled(label)}//*[self::input or self::select] | //*[@id = ${labelled(label)}/@for]`,
      ).fill(value),
    choose: async (input, ...files) => (await page.waitForSelector(input)).uploadFile(...files),
    /** Files or folders. */
    drop: async (target, ...paths) =>
      (await page.waitForSelector(target)).evaluate(dropTrees, paths.map(treeOf)),
    async downloaded(button) {
      await press(button);
      // Firefox has an empty file under the name, beside the part that it is writing.
      const isWhole = (name) =>
        !/\.(crdownload|part)$|^\./.test(name) && statSync(join(downloads, name)).size > 0;
      await expect.poll(() => readdirSync(downloads).map(isWhole), PATIENCE).toEqual([true]);
      const [name] = readdirSync(downloads);
      const bytes = readFileSync(join(downloads, name));
      rmSync(join(downloads, name));
      return { name, bytes, text: String(bytes) };
    },
    /** It shares this one's storage. */
    anotherTab: () => openTab(context, url, downloads, problems),
  };
}

/** `tests` gets a function that opens the app with empty storage. An uncaught error fails the test. */
export function inBothBrowsers(subject, tests, { isDark = false } = {}) {
  for (const [name, launch] of Object.entries(BROWSERS)) {
    const isLacking = !launch.executablePath && !process.env.CVMA_REQUIRE_BROWSER;
    describe.skipIf(isLacking)(`in ${name}, ${subject}`, () => {
      const session = {};
      beforeAll(async () => {
        session.app = await startApp();
        const defaultViewport = { width: 1280, height: 900 };
        session.browser = await puppeteer.launch({
          ...launch,
          ...(isDark && DARK[name]),
          defaultViewport,
        });
      });
      afterAll(() => Promise.all([session.browser?.close(), session.app?.stop()]));

      tests(async () => {
        const [downloadPath, problems] = [mkdtempSync(join(tmpdir(), "cvma-downloads-")), []];
        const context = await session.browser.createBrowserContext({
          downloadBehavior: { policy: "allow", downloadPath },
        });
        onTestFinished(async () => {
          await context.close();
          rmSync(downloadPath, { recursive: true });
          expect(problems).toEqual([]);
        });
        return openTab(context, session.app.url, downloadPath, problems);
      }, name);
    });
  }
}
