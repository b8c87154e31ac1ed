// The built core, fitting in a page: chromium.mjs SPEC. `processes.mjs` has the protocol.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { readTable } from "cvma/table";
import { chromium } from "playwright-core";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const [specPath, executablePath] = process.argv.slice(2);
const casePath = readJson(specPath).case;
const { train, test, ...options } = readJson(casePath);

async function read(name) {
  const { columns, curves } = await readTable(readFileSync(join(dirname(casePath), name)));
  return { columns, curves: { grid: curves.grid, values: [...curves.values] } };
}

async function setUp([code, text]) {
  const { fit, predict } = await import(
    URL.createObjectURL(new Blob([code], { type: "text/javascript" }))
  );
  const [options, ...tables] = JSON.parse(text);
  for (const { curves } of tables) curves.values = Float64Array.from(curves.values);
  globalThis.run = () =>
    predict(fit(tables[0], { ...options, split: "interleaved" }), tables[1], { flags: false });
  return [...globalThis.run().prediction];
}

function time(calls) {
  const start = performance.now();
  for (let left = calls; left > 0; left--) globalThis.run();
  return (performance.now() - start) / 1000;
}

const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
const page = await browser.newPage();
const inputs = JSON.stringify([options, await read(train), await read(test)]);
console.log(
  JSON.stringify(await page.evaluate(setUp, [readFileSync("dist/index.js", "utf8"), inputs])),
);
for await (const line of createInterface({ input: process.stdin })) {
  console.log(await page.evaluate(time, Number(line)));
}
await browser.close();
