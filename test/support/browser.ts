import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { COMMAND } from "./command";
import { findProgram } from "./programs";

export const CHROMIUM = process.env.CVMA_CHROMIUM ?? findProgram("chromium");
/** With CVMA_REQUIRE_BROWSER, these tests run, and so fail, even where there is no browser. */
export const lacksBrowser = !CHROMIUM && !process.env.CVMA_REQUIRE_BROWSER;

const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

/** Opens pages that record their errors, and any request to another origin. */
export function useBrowser() {
  const session = {};
  beforeAll(async () => {
    session.browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--disable-quic"] });
  });
  afterAll(() => session.browser?.close());
  return async (url, options = {}) => {
    const page = await (await session.browser.newContext(options)).newPage();
    const problems = [];
    onTestFinished(() => page.context().close());
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.context().on("request", (request) => {
      if (new URL(request.url()).origin !== new URL(url).origin) problems.push(request.url());
    });
    await page.goto(url);
    return { page, problems };
  };
}

/** Serves `pages` by path, and otherwise the files of a folder. */
export async function serve(folder, pages = {}, headers = {}) {
  const server = createServer(({ url }, response) => {
    const content = pages[url] ?? (existsSync(folder + url) && readFileSync(folder + url));
    const status = content || url === "/favicon.ico" ? 200 : 404;
    response.writeHead(status, { "content-type": TYPES[extname(url)] ?? "text/plain", ...headers });
    response.end(content || "");
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

export async function startApp(port = 0) {
  const child = spawn(process.execPath, [COMMAND, "web", "--port", String(port)]);
  const [line] = await once(child.stdout, "data");
  const exited = once(child, "exit");
  function stop() {
    child.kill();
    return exited;
  }
  return { url: String(line).trim(), stop };
}
