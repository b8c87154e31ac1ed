import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { build as esbuild } from "esbuild";
import { createServer, build as vite } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { fit, parseModel, predict, serializeModel } from "../../src/index";
import { distance } from "../support/algebra";
import { lacksBrowser, serve, useBrowser } from "../support/browser";
import { scratchFolder } from "../support/command";
import { fresh, takeRows, train } from "../support/data";

const data = takeRows(train, [...Array(30).keys()]);
const model = fit(data, { response: "y", scalars: ["x1"] });
const wanted = [...predict(model, fresh).prediction];
const PAGE = '<!doctype html><script type="module" src="/main.js"></script>';

/** A script that fits, and that opens Node's model. */
const usage = (core, finish = "globalThis.result = result") => `
  import { fit, parseModel, predict, serializeModel } from "${core}";
  const [data, fresh] = ${JSON.stringify([data, fresh])};
  const model = fit(data, { response: "y", scalars: ["x1"] });
  const result = {
    saved: serializeModel(model),
    fittedHere: [...predict(model, fresh).prediction],
    nodes: [...predict(parseModel(${JSON.stringify(serializeModel(model))}), fresh).prediction],
  };
  ${finish};`;

describe.skipIf(lacksBrowser)("in Chromium", () => {
  const open = useBrowser();
  const { folder, path, write } = scratchFolder();
  mkdirSync(path("node_modules"));
  symlinkSync(resolve("."), path("node_modules/cvma"));

  async function expectWorks(origin, backend = "wasm") {
    const { page, problems } = await open(`${origin}/index.html`);
    const result = await (await page.waitForFunction(() => globalThis.result)).jsonValue();
    const browsers = parseModel(result.saved);
    expect(browsers.summary.backend).toBe(backend);
    expect(distance(result.nodes, wanted)).toBeLessThan(1e-12);
    expect(distance(predict(browsers, fresh).prediction, result.fittedHere)).toBeLessThan(1e-12);
    expect(distance(result.fittedHere, wanted)).toBeLessThan(1e-7);
    expect(problems).toEqual([]);
    return { ...result, warnings: browsers.summary.warnings };
  }

  const plain = (pages, policy) =>
    serve(".", { "/index.html": PAGE, ...pages }, { "content-security-policy": policy });
  const STRICT = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

  test("the core runs from a script tag, under a strict policy", async () => {
    await expectWorks(await plain({ "/main.js": usage("/dist/index.js") }, STRICT));
  });

  test("where WebAssembly is refused, it falls back and says so", async () => {
    const { warnings } = await expectWorks(
      await plain({ "/main.js": usage("/dist/index.js") }, "default-src 'self'"),
      "js",
    );
    expect(warnings.map(({ code }) => code)).toContain("no-webassembly");
  });

  test("the core runs in a worker", async () => {
    const main =
      'new Worker("/own.js", { type: "module" }).onmessage = (event) => { globalThis.result = event.data; };';
    await expectWorks(
      await plain(
        { "/main.js": main, "/own.js": usage("/dist/index.js", "postMessage(result)") },
        STRICT,
      ),
    );
  });

  test("esbuild bundles it with no configuration", async () => {
    const entryPoints = [path(write("main.js", usage("cvma")))];
    const { outputFiles, warnings } = await esbuild({ entryPoints, bundle: true, write: false });
    expect(warnings).toEqual([]);
    await expectWorks(await plain({ "/main.js": outputFiles[0].text }, STRICT));
  });

  test("Vite bundles it, with the reader and the pool, with no configuration", async () => {
    const finish = `
      (async () => {
        const pool = (await import("cvma/pool")).createPool({ workers: 2 });
        result.pooled = serializeModel(await pool.fit(data, { response: "y", scalars: ["x1"] }));
        result.rows = (await (await import("cvma/table")).readTable('"y",1,2\\n1,2,3\\n')).rows;
        globalThis.result = result;
      })()`;
    write("main.js", usage("cvma", finish));
    write("index.html", PAGE);
    await vite({ root: folder, logLevel: "silent" });
    const { pooled, saved, rows } = await expectWorks(
      await serve(path("dist"), {}, { "content-security-policy": STRICT }),
    );
    expect([pooled === saved, rows]).toEqual([true, 1]);
  });

  test("the pool finds its worker under Vite's dev server", async () => {
    // Vite serves a linked package from where it lies, so this one is installed as a copy.
    const root = path("dev");
    for (const name of ["dist", "package.json"])
      cpSync(name, `${root}/node_modules/cvma/${name}`, { recursive: true });
    const finish = `
      const pool = createPool({ workers: 1 });
      result.pooled = serializeModel(await pool.fit(data, { response: "y", scalars: ["x1"] }));
      globalThis.result = result`;
    write("dev/main.js", `import { createPool } from "cvma/pool";${usage("cvma", finish)}`);
    write("dev/index.html", `<link rel="icon" href="data:,">${PAGE}`);
    write("dev/package.json", "{}");
    const server = await createServer({
      root,
      logLevel: "silent",
      server: { host: "127.0.0.1", port: 0 },
    });
    onTestFinished(() => server.close());
    const { pooled, saved } = await expectWorks(
      (await server.listen()).resolvedUrls.local[0].slice(0, -1),
    );
    expect(existsSync(`${root}/node_modules/.vite/deps/cvma_pool.js`)).toBe(true);
    expect(pooled).toBe(saved);
  });

  test("the example page is short, and right", async () => {
    expect(readFileSync("examples/page.html", "utf8").split("\n").length).toBeLessThan(40);
    const { page, problems } = await open(`${await serve(".")}/examples/page.html`);
    await page.getByText("predicted as 0.150, on wasm").waitFor();
    expect(problems).toEqual([]);
  });
});
