// npm run bench:throughput -- [--only PATTERN] [--rounds 3]
// Fits per second through `cvma batch`, and its memory over many jobs.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { Redis } from "ioredis";
import { DATA } from "./public-tasks.mjs";
import { quartiles } from "./race.mjs";
import { markdown } from "./tables.mjs";

const { values: flags } = parseArgs({
  options: { only: { type: "string", default: "" }, rounds: { type: "string", default: "3" } },
});
const COMMAND = resolve("dist/cli.js");
const folder = mkdtempSync(join(tmpdir(), "cvma-throughput-"));
const at = (name) => join(folder, name);
const start = (...words) =>
  spawn(process.execPath, [COMMAND, ...words], { stdio: ["ignore", "ignore", "pipe"] });

const KINDS = {
  "2,000 small jobs": {
    count: 2000,
    job: {
      data: resolve("test/fixtures/reference/design1-train.csv"),
      response: "y",
      scalars: ["x1", "x2", "x3", "x4", "x5"],
      candidates: "nested",
      components: 3,
    },
  },
  "50 tablet jobs": {
    count: 50,
    job: {
      data: join(DATA, "shootout-train.csv"),
      response: "assay",
      scalars: ["hardness", "weight"],
    },
  },
};

/** Starts a batch of `count` jobs into an empty folder. */
function batch(name, count, job, ...more) {
  const lines = Array.from({ length: count }, (_, seed) =>
    JSON.stringify({ name: `job${seed}`, seed, ...job }),
  );
  writeFileSync(at(`${name}.jsonl`), lines.join("\n"));
  return start("batch", at(`${name}.jsonl`), "--out", at(name), ...more);
}

async function secondsOf(launch) {
  for (const name of ["a", "b"]) rmSync(at(name), { recursive: true, force: true });
  const before = performance.now();
  const ends = await Promise.all(launch().map((child) => once(child, "close")));
  if (ends.some(([status]) => status !== 0)) throw new Error("A batch failed.");
  return (performance.now() - before) / 1000;
}

async function startQueue() {
  if (spawnSync("redis-server", ["--version"]).status !== 0) return undefined;
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const server = spawn("redis-server", ["--port", port, "--bind", "127.0.0.1", "--save", ""], {
    cwd: folder,
    stdio: "ignore",
  });
  const url = `redis://127.0.0.1:${port}`;
  const client = new Redis(url).on("error", () => {});
  await client.ping();
  return { url, client, server };
}

async function throughQueue({ url, client }, count, job) {
  const used = async () => {
    const info = await client.info();
    const figure = (name) => Number(info.match(new RegExp(`^${name}:(.*)$`, "m"))[1]);
    return [
      figure("used_cpu_sys") + figure("used_cpu_user"),
      figure("total_net_input_bytes") + figure("total_net_output_bytes"),
    ];
  };
  const before = await used();
  // The worker starts within the time, as the threads of a plain batch do.
  const worker = start("worker", "--redis", url, "--workers", "2");
  worker.stderr.resume();
  const seconds = await secondsOf(() => [batch("a", count, job, "--redis", url)]);
  worker.kill();
  await once(worker, "close");
  const [cpu, bytes] = (await used()).map((value, index) => (value - before[index]) / count);
  return { seconds, cpu, bytes };
}

async function compare(name, { count, job }, queue) {
  const rounds = [];
  for (let round = 0; round < Number(flags.rounds); round++) {
    console.error(`Timing ${name}`);
    rounds.push({
      one: await secondsOf(() => [batch("a", count, job, "--workers", "1")]),
      two: await secondsOf(() => [batch("a", count, job, "--workers", "2")]),
      apart: await secondsOf(() =>
        ["a", "b"].map((half) => batch(half, count / 2, job, "--workers", "1")),
      ),
      ...(queue && (await throughQueue(queue, count, job))),
    });
  }
  const median = (key) => quartiles(rounds.map((round) => round[key])).median;
  const rate = (key) => (count / median(key)).toPrecision(3);
  const ofQueue = (text) => (queue ? text : "skipped: no redis-server");
  return {
    "fits a second, one worker": rate("one"),
    "two workers": rate("two"),
    "two separate processes": rate("apart"),
    "two workers through the queue": ofQueue(rate("seconds")),
    "two workers over one": `${(median("one") / median("two")).toFixed(2)}×`,
    "two workers over two processes": `${(median("apart") / median("two")).toFixed(2)}×`,
    "the queue adds": ofQueue(`${(100 * (median("seconds") / median("two") - 1)).toFixed(0)}%`),
    "a job's data, and its model": [job.data, at("a/job0.json")]
      .map((path) => `${Math.round(statSync(path).size / 1000)} KB`)
      .join(", "),
    "Redis's processor time for a job": ofQueue(`${(1000 * median("cpu")).toPrecision(2)} ms`),
    "Redis's traffic for a job": ofQueue(`${(median("bytes") / 1e6).toPrecision(2)} MB`),
  };
}

/** The peak resident memory in each quarter of the run, as Linux reports it. */
async function memoryOver(count) {
  execFileSync(process.execPath, [COMMAND, "simulate", "--rows", "12", "--out", at("tiny.csv")]);
  const child = batch("memory", count, {
    data: at("tiny.csv"),
    response: "y",
    candidates: "nested",
    slim: true,
  });
  const samples = [];
  const timer = setInterval(() => {
    const [, kilobytes] = readFileSync(`/proc/${child.pid}/status`, "utf8").match(
      /VmRSS:\s*(\d+)/,
    ) ?? [0, 0];
    samples.push(kilobytes / 1000);
  }, 100);
  await once(child, "exit");
  clearInterval(timer);
  const quarter = samples.length / 4;
  return [0, 1, 2, 3].map((k) =>
    Math.round(Math.max(...samples.slice(k * quarter, (k + 1) * quarter))),
  );
}

const queue = await startQueue();
try {
  const results = {};
  for (const [name, kind] of Object.entries(KINDS).filter(([label]) => label.match(flags.only))) {
    if (existsSync(kind.job.data)) results[name] = await compare(name, kind, queue);
    else console.log(`Skipped ${name}: set CVMA_DATA.`);
  }
  const columns = Object.values(results);
  const rows = Object.keys(columns[0] ?? {}).map((key) => [
    key,
    ...columns.map((column) => column[key]),
  ]);
  console.log(markdown(["", ...Object.keys(results)], rows));
  if ("memory".match(flags.only) && existsSync("/proc")) {
    console.log(
      `\nPeak memory in each quarter of 20,000 jobs: ${(await memoryOver(20_000)).join(", ")} MB`,
    );
  }
} finally {
  queue?.client.disconnect();
  queue?.server.kill("SIGKILL");
  rmSync(folder, { recursive: true, maxRetries: 3 });
}
