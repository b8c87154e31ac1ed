// The service in this process, with small limits and a pool whose work can be held back.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { hostCheck } from "../../src/cli/service/hosts";
import { LIMITS } from "../../src/cli/service/limits";
import { loadServed } from "../../src/cli/service/models";
import { startService } from "../../src/cli/service/server";
import { warningsHeader } from "../../src/cli/service/voice";
import { nodeThreads } from "../../src/pool/node/threads";
import { SMALL_BODY } from "../../src/requests/small";
import { BUILT } from "../support/instruments";
import { admitted, ask, rawClient, replyTo } from "../support/service";
import { workbookOf } from "../support/workbooks";

const models = await loadServed(["test/fixtures/formats/v2-default.json"]);
const pool = nodeThreads({ workers: 1, workerUrl: resolve("dist/pool-worker.js") });
afterAll(() => pool.close());

const [header, row] = readFileSync("examples/tecator/test.csv", "utf8").split("\n");
const csv = (rows) => `${header}\n${`${row}\n`.repeat(rows)}`;
const ANSWER = { json: "{}", rows: 1, warnings: [] };

/** Without `threads`, each call to the pool waits in `calls` until it is finished. */
async function start(limits = {}, threads = undefined) {
  const calls = [];
  const logged = [];
  const run = (_, parameters, { signal }) =>
    new Promise((finish, fail) => {
      calls.push({ parameters, signal, finish, fail });
      signal.addEventListener("abort", () => fail(signal.reason));
    });
  const setting = {
    models,
    threads: threads ?? { run },
    limits: { ...LIMITS, ...limits },
    log: (text) => logged.push(text),
  };
  const { url, close } = await startService(setting, 0);
  onTestFinished(close);
  const { host } = new URL(url);
  const path = "/models/v2-default/predict";
  return {
    url,
    close,
    logged,
    calls,
    address: url + path,
    posting: (length) =>
      `POST ${path} HTTP/1.1\r\nHost: ${host}\r\nContent-Length: ${length}\r\n\r\n`,
    call: (index) => vi.waitUntil(() => calls[index], { interval: 5, timeout: 30_000 }),
  };
}

test.each([
  ["many rows", csv(9)],
  [
    "many rows as JSON",
    JSON.stringify({ curves: { grid: [1, 2], values: Array(9).fill([1, 2]) } }),
  ],
  ["a long text", csv(1) + " ".repeat(40_000)],
  ["a wide header over short rows", `${header}\n${"1\n".repeat(5000)}`],
  ["gzip", gzipSync(csv(1))],
  ["a workbook", workbookOf({ rows: [[1, 2]] })],
  ["JCAMP-DX", BUILT.jcamp],
  ...["packed.mat", "packed.npz", "list-zstd.parquet"].map((name) => [
    name,
    readFileSync(`test/fixtures/arrays/${name}`),
  ]),
])("%s goes to the pool, and small requests pass it", async (_, body) => {
  const { address, call, calls } = await start();
  const large = ask(address, body);
  const { finish, parameters } = await call(0);
  expect(parameters[0]).toEqual({ name: "v2-default", file: expect.any(SharedArrayBuffer) });
  expect((await ask(address, csv(8))).json.prediction).toHaveLength(8);
  expect((await ask(address, BUILT.bigEndianSpc)).json.code).toBe("grid-mismatch");
  expect(calls).toHaveLength(1);
  finish(ANSWER);
  expect((await large).status).toBe(200);
});

test("a body past the limit is refused, whether or not it says its length", async () => {
  const { address, url, posting, calls } = await start({ bodyBytes: 1e6 });
  const { socket } = await rawClient(url, posting(1e6 + 1));
  expect(String((await once(socket, "data"))[0])).toMatch(/^HTTP\/1.1 413/);
  socket.destroy();

  const asking = request(address, {
    method: "POST",
    headers: { expect: "100-continue", "content-length": 2e6 },
  });
  asking.on("continue", () => expect.unreachable()).flushHeaders();
  expect((await replyTo(asking)).status).toBe(413);

  const chunked = request(address, { method: "POST" });
  chunked.write(Buffer.alloc(1e6 + 1));
  expect(await replyTo(chunked)).toMatchObject({
    status: 413,
    json: { code: "too-large", message: expect.stringContaining("1,000,000 bytes") },
  });
  chunked.destroy();
  expect(calls).toEqual([]);
});

test("a client that sends all before it reads still gets the refusal", async () => {
  const { url, posting } = await start({ bodyBytes: 1e6 });
  const opening = posting(2e7).replace("Host", "Connection: close\r\nHost");
  const { socket, heard } = await rawClient(url, opening);
  expect(await new Promise((sent) => socket.write(Buffer.alloc(2e7), sent))).toBeFalsy();
  expect(await heard).toContain('"too-large"');
});

test("what a body grows to is limited in every format", async () => {
  const { address } = await start(
    { bodyBytes: 5e4, unpackedBytes: 1e5, rows: 50, values: 1e5 },
    pool,
  );
  const filler = "1".repeat(2e5);
  const npy = readFileSync("test/fixtures/arrays/one.npy");
  for (const [body, limit] of [
    [gzipSync(csv(1) + filler), "100,000 bytes"],
    [gzipSync(gzipSync(csv(1) + filler)), "100,000 bytes"],
    [gzipSync(`{"curves": "${filler}"}`), "100,000 bytes"],
    [workbookOf({ rows: [[filler]] }), "100,000 bytes"],
    [zipSync({ "x.npy": Buffer.concat([npy, Buffer.from(filler)]) }), "100,000 bytes"],
    [gzipSync(`{"curves": "${filler.slice(0, 6e4)}"}`), "50,000 bytes"],
    [gzipSync(`{"curves": ${"[".repeat(300)}`), "250 lists"],
    [csv(51), "50 rows"],
    [
      `${Array.from({ length: 3000 }, (_, k) => 800 + k / 8)}\n${`${Array(3000).fill(1)}\n`}${"1\n".repeat(40)}`,
      "100,000",
    ],
  ]) {
    expect(await ask(address, body)).toMatchObject({
      status: 413,
      json: { message: expect.stringContaining(limit) },
    });
  }
  expect((await ask(address, gzipSync(csv(50)))).json.prediction).toHaveLength(50);
});

test("past the waiting requests it refuses at once, until there is room again", async () => {
  const { address, url, call } = await start({ waiting: 2 });
  const waiting = [ask(address, csv(9)), ask(address, csv(9))];
  await call(1);
  expect(await ask(address, csv(9))).toMatchObject({
    status: 503,
    headers: { "retry-after": "1" },
    json: { code: "queue-full" },
  });
  expect((await ask(address, csv(1))).status).toBe(200);
  expect((await ask(`${url}/health`)).status).toBe(200);
  for (const index of [0, 1]) (await call(index)).finish(ANSWER);
  await Promise.all(waiting);
  const next = ask(address, csv(9));
  (await call(2)).finish(ANSWER);
  expect((await next).status).toBe(200);
});

test("bodies that are still arriving count towards the waiting bytes", async () => {
  const { address, call } = await start({ waitingBytes: 3 * SMALL_BODY });
  const body = Buffer.alloc(2 * SMALL_BODY);
  const first = await admitted(address, body.length);
  expect((await ask(address, body)).status).toBe(503);
  const reply = replyTo(first.end(body));
  (await call(0)).finish(ANSWER);
  await reply;
  (await admitted(address, body.length)).destroy();
});

test("a client that hangs up stops its work and frees its room, also for requests sent ahead", async () => {
  const { address, url, posting, call, logged } = await start({ waiting: 2 });
  const { socket } = await rawClient(url, (posting(csv(9).length) + csv(9)).repeat(2));
  const stopped = [await call(0), await call(1)].map(({ signal }) => once(signal, "abort"));
  socket.destroy();
  await Promise.all(stopped);
  for (const one of [await admitted(address, 1e6), await admitted(address, 1e6)]) one.destroy();
  expect(logged).toEqual([]);
});

test("the pool goes on after its worker was stopped for a client that hung up", async () => {
  const run = vi.fn(pool.run.bind(pool));
  const { address, url, posting } = await start({}, { run });
  const { socket } = await rawClient(url, posting(csv(20_000).length) + csv(20_000));
  const { value: work } = await vi.waitUntil(() => run.mock.results[0], {
    interval: 1,
    timeout: 30_000,
  });
  socket.destroy();
  await expect(work).rejects.toThrow("aborted");
  expect((await ask(address, csv(9))).json.prediction).toHaveLength(9);
});

test("a slow client loses its connection and its room, also while the service closes", async () => {
  const slow = { waiting: 1, headerSeconds: 0.2, transferSeconds: 0.4 };
  const { address, url, posting, close } = await start(slow);
  const clients = [await rawClient(url, "POST /mod"), await rawClient(url, `${posting(1e6)}id,`)];
  for (const { heard } of clients) expect(await heard).toMatch(/^HTTP\/1.1 408/);
  const last = replyTo(await admitted(address, 1e6));
  await close();
  expect((await last).status).toBe(408);
});

test.each([
  ["is sent whole though the service closes", 60, true],
  ["is dropped if the client does not take it", 0.3, false],
])("a long answer %s", async (_, transferSeconds, isTaken) => {
  const { url, posting, call, close } = await start({ headerSeconds: 0.3, transferSeconds });
  const { socket, heard } = await rawClient(url, posting(csv(9).length) + csv(9));
  (await call(0)).finish({ ...ANSWER, json: " ".repeat(4e7) });
  await once(socket, "data");
  socket.pause();
  const closed = close();
  if (!isTaken) await closed;
  socket.resume();
  expect((await heard).length > 4e7).toBe(isTaken);
});

test("a fault of the service is told to the log, and not to the client", async () => {
  const { address, call, logged } = await start();
  const reply = ask(address, csv(9));
  (await call(0)).fail(new Error("/srv/cvma is broken"));
  expect((await reply).status).toBe(500);
  expect((await reply).text).not.toContain("/srv");
  expect(logged).toEqual([expect.stringContaining("/srv/cvma is broken")]);
});

test("the Host header is checked on every address of loopback, and nowhere else", () => {
  for (const url of ["http://127.0.0.2:81", "http://[::1]:81", "http://[::ffff:127.0.0.1]:81"]) {
    expect(() => hostCheck(url)("site.example:81")).toThrow("answers only to");
    expect(() => hostCheck(url)(new URL(url).host)).not.toThrow();
  }
  expect(() => hostCheck("http://127.0.0.1:80")("localhost")).not.toThrow();
  expect(() => hostCheck("http://0.0.0.0:81")("site.example:81")).not.toThrow();
});

test("many warnings still fit in a header", () => {
  const warnings = Array.from({ length: 40 }, (_, k) => ({
    code: k < 39 ? "long" : "last",
    message: `${k}${"é".repeat(90)}`,
  }));
  const text = warningsHeader(warnings);
  expect(text.length).toBeLessThan(3500);
  expect(JSON.parse(text)).toEqual(expect.arrayContaining([warnings[0], { code: "last" }]));
});
