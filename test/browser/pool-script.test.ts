import { describe, expect, test } from "vitest";
import { lacksBrowser, serve, useBrowser } from "../support/browser";

describe.skipIf(lacksBrowser)("in a browser, the pool names a script", () => {
  const open = useBrowser();
  const pages = { "/index.html": "<!doctype html>", "/broken.js": "const = 1;" };

  test.each([
    ["that is missing", () => "/absent.js"],
    ["that is a page", () => "/index.html"],
    ["that is broken", () => "/broken.js"],
    ["of another origin", async () => `${await serve(".")}/dist/browser/pool-worker.js`],
  ])("%s", async (_, addressOf) => {
    const workerUrl = await addressOf();
    const { page } = await open(`${await serve(".", pages)}/index.html`);
    const { code, message } = await page.evaluate(`
      import("/dist/browser/pool.js")
        .then(({ createPool }) => createPool({ workers: 1, workerUrl: "${workerUrl}" }))
        .then((pool) => pool.fit({ columns: { y: [1, 2] }, curves: [[1], [2]] }, { response: "y" }))
        .catch((error) => error.toJSON())`);
    expect(code, message).toBe("worker-unloadable");
    expect(message).toContain(workerUrl);
    expect(message).toContain("as workerUrl");
  });
});
