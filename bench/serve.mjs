// npm run bench:serve -- [--rounds 3000] [--requests 100000]
// `cvma serve` on loopback, one spectrum a request, beside the library's own time in the same run.
// Then the service's memory over many requests.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { Agent, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { parseModel, predict } from "../dist/index.js";
import { readTable } from "../dist/table.js";
import { duration, markdown } from "./tables.mjs";

const OPTIONS = { interval: 0.9 };
/** Calls in a row of one kind. The kinds take turns, so that all meet the same load. */
const TURN = 100;
const WARM_TURNS = 10;
const READINGS = 5;
/** One in so many of the requests that memory is watched over is CSV. */
const CSV_EVERY = 10;
const TELL_MEMORY = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("message", () => { gc(); process.send(process.memoryUsage()); }).channel.unref();`;

const { values: flags } = parseArgs({
  options: {
    rounds: { type: "string", default: "3000" },
    requests: { type: "string", default: "100000" },
  },
});

const [header, ...lines] = readFileSync("examples/tecator/test.csv", "utf8").trim().split("\n");
const curveOf = (line) => line.split(",").slice(4).map(Number);
const scans = lines.map((line) => {
  const data = { curves: { grid: curveOf(header), values: [curveOf(line)] } };
  return {
    data,
    json: Buffer.from(JSON.stringify(data)),
    csv: Buffer.from(`${header}\n${line}\n`),
  };
});

const agent = new Agent({ keepAlive: true });

async function ask(url, body) {
  const outgoing = request(url, { agent, method: body ? "POST" : "GET" }).end(body);
  const [response] = await once(outgoing, "response");
  let text = "";
  response.on("data", (piece) => {
    text += piece;
  });
  await once(response, "end");
  if (response.statusCode !== 200) throw new Error(text);
  return JSON.parse(text);
}

async function timesTable(kinds) {
  const times = kinds.map(() => []);
  for (let turn = -WARM_TURNS; turn < Number(flags.rounds) / TURN; turn++) {
    for (const [kind, [, call]] of kinds.entries()) {
      for (let k = 0; k < TURN; k++) {
        const start = performance.now();
        await call(scans[k % scans.length]);
        if (turn >= 0) times[kind].push((performance.now() - start) / 1000);
      }
    }
  }
  const rows = kinds.map(([name], kind) => {
    const sorted = Float64Array.from(times[kind]).sort();
    return [
      name,
      ...[0.5, 0.99].map((share) => duration(sorted[Math.floor(share * sorted.length)])),
    ];
  });
  return markdown(
    ["one spectrum of 100 points, with an interval", "median", "99th percentile"],
    rows,
  );
}

async function memoryTable(server, address) {
  const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
  const rows = [];
  for (let reading = 0, sent = 0; reading <= READINGS; reading++) {
    for (; sent < (reading * Number(flags.requests)) / READINGS; sent++)
      await ask(address, scans[sent % scans.length][sent % CSV_EVERY ? "json" : "csv"]);
    server.send("memory");
    const [{ heapUsed, rss }] = await once(server, "message");
    rows.push([sent.toLocaleString("en"), megabytes(heapUsed), megabytes(rss)]);
  }
  return markdown(["further requests", "heap after collection", "resident"], rows);
}

const folder = mkdtempSync(join(tmpdir(), "cvma-serve-"));
const path = join(folder, "fat.json");
const fit = ["fit", "examples/tecator/train.csv", "--response", "fat", "--out", path];
execFileSync(process.execPath, ["dist/cli.js", ...fit], { stdio: "pipe" });
const model = parseModel(readFileSync(path, "utf8"));
const server = spawn(
  process.execPath,
  ["--expose-gc", "--import", TELL_MEMORY, "dist/cli.js", "serve", path],
  { stdio: ["ignore", "pipe", "inherit", "ipc"] },
);
try {
  const url = String((await once(server.stdout, "data"))[0]).trim();
  const address = `${url}/models/fat/predict?interval=${OPTIONS.interval}`;
  const reading = { layout: model.layout };
  const kinds = [
    ["the library's `predict`", ({ data }) => predict(model, data, OPTIONS)],
    ["the service, from JSON", ({ json }) => ask(address, json)],
    [
      "the library's `readTable` and `predict`",
      async ({ csv }) => predict(model, await readTable(csv, reading), OPTIONS),
    ],
    ["the service, from CSV", ({ csv }) => ask(address, csv)],
  ];
  for (const scan of scans) {
    const ends = new Set();
    for (const [, call] of kinds) ends.add((await call(scan)).upper[0]);
    if (ends.size > 1) throw new Error(`The service and the library differ: ${[...ends]}.`);
  }
  console.log(
    await timesTable([...kinds, ["`GET /health`, the floor", () => ask(`${url}/health`)]]),
  );
  console.log(`\n${await memoryTable(server, address)}`);
} finally {
  server.kill();
  rmSync(folder, { recursive: true });
}
