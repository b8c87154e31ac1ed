// The queue on a slow link, and on a Redis that is full or refuses.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { range } from "../support/algebra";
import { scratchFolder } from "../support/command";
import { deafProxy, slowProxy } from "../support/proxies";
import { lacksRedis, PASSWORD, queueIn, until } from "../support/redis";

const { folder, path, write, cvma } = scratchFolder();
const { startRedis } = queueIn(folder);
const TABLE = cvma("simulate --rows 40").stdout;

/** Quick jobs with files of these sizes. Blank lines come first, so that the last piece matters. */
function jobsOf(name, sizes) {
  const [header, ...rows] = TABLE.split("\n");
  const lines = sizes.map((bytes, index) => {
    const blanks = `${" ".repeat(999)}\n`.repeat((bytes - TABLE.length) / 1000);
    const data = write(`${bytes}.csv`, `${header}\n${blanks}${rows.join("\n")}`);
    return JSON.stringify({ name: `m${index}`, data, response: "y", candidates: "nested" });
  });
  return write(`${name}.jsonl`, lines.join("\n"));
}

async function leaveRoom({ client }, bytes) {
  const used = Number((await client.info("memory")).match(/^used_memory:(\d+)/m)[1]);
  await client.config("SET", "maxmemory", used + bytes);
}

const leftOvers = async ({ client }) =>
  (await client.keys("*")).filter((key) => /job-|parcel|results/.test(key));
const queued = ({ client }) => client.llen("bull:cvma:wait");

describe.skipIf(lacksRedis)("the queue", () => {
  test("fetches each file once, on a link where that outlasts the lock", async () => {
    const redis = await startRedis({ persists: false });
    const proxy = await slowProxy(redis.port, 500e3);
    const jobs = jobsOf("slow", [1.5e6, 1.5e6]);
    redis.worker({ url: `redis://:${PASSWORD}@127.0.0.1:${proxy.port}` });
    const submitter = redis.submit("slow", jobs);
    await until(() => submitter.output.includes("Of 2 jobs") || proxy.fetchedBytes > 4e6);
    expect(proxy.fetchedBytes).toBeLessThan(4e6);
    expect(await submitter.ended, submitter.output).toBe(0);
    const events = await redis.client.xrange("bull:cvma:events", "-", "+");
    expect(events.flat(2)).not.toContain("stalled");
    cvma(`batch ${jobs} --out local --workers 1`);
    expect(readFileSync(path("slow/m1.json"))).toEqual(readFileSync(path("local/m1.json")));
  });

  test.each(["noeviction", "allkeys-lru"])("keeps within maxmemory under %s", async (policy) => {
    const redis = await startRedis({ persists: false });
    await redis.client.config("SET", "maxmemory-policy", policy);
    await leaveRoom(redis, 4e6);
    const submitter = redis.submit(policy, jobsOf("many", [...range(12).map(() => 500e3), 9e6]));
    await until(() => submitter.output.includes("maxmemory"));
    expect(submitter.output).toMatch("near its maxmemory");
    const worker = redis.worker();
    expect(await submitter.ended, submitter.output).toBe(2);
    expect(submitter.output).toMatch(/m12 +failed.*this job needs 12.5 MB. Raise its maxmemory/);
    expect(submitter.output).toMatch("12 fitted");
    await worker.kill("SIGTERM");
    expect(await redis.client.info("stats")).toMatch(/^evicted_keys:0\s/m);
    expect(await leftOvers(redis)).toEqual([]);
  });

  test("fails each job by name, when Redis is full of other data", async () => {
    const redis = await startRedis({ persists: false });
    await redis.client.setrange("other", 6e6, "end");
    await redis.client.config("SET", "maxmemory", 5e6);
    const submitter = redis.submit("full", jobsOf("few", [200e3, 200e3]));
    expect(await submitter.ended).toBe(2);
    expect(submitter.output.match(/failed.*has 0.0 MB free/g), submitter.output).toHaveLength(2);
  });

  test("waits, when Redis fills up with a job queued", async () => {
    const redis = await startRedis({ persists: false });
    const submitter = redis.submit("filled", jobsOf("one", [200e3]));
    await until(() => queued(redis));
    await redis.client.config("SET", "maxmemory", 1);
    const worker = redis.worker();
    await until(() => worker.output.includes("is full"));
    await redis.client.config("SET", "maxmemory", 0);
    expect(await submitter.ended, submitter.output).toBe(0);
  });

  test("stores a finished model, though Redis filled up during its job", async () => {
    const redis = await startRedis({ persists: false });
    const proxy = await slowProxy(redis.port, 1e6);
    const submitter = redis.submit("late", jobsOf("late", [900e3]));
    const worker = redis.worker({ url: `redis://:${PASSWORD}@127.0.0.1:${proxy.port}` });
    await until(() => proxy.fetchedBytes > 200e3);
    await redis.client.config("SET", "maxmemory", 1);
    expect(await submitter.ended, submitter.output + worker.output).toBe(0);
  });

  test("fetches a job anew, when its connection is dropped without a word", async () => {
    const redis = await startRedis({ persists: false });
    const proxy = await deafProxy(redis.port, /cvma:parcel:/);
    const worker = redis.worker({ url: `redis://:${PASSWORD}@127.0.0.1:${proxy.port}` });
    const submitter = redis.submit("deaf", jobsOf("deaf", [200e3]));
    expect(await submitter.ended, submitter.output + worker.output).toBe(0);
    expect([proxy.hasDropped, worker.output.includes("fell silent")]).toEqual([true, true]);
  });

  test("sends a job again, when Redis has lost a piece of its files", async () => {
    const redis = await startRedis({ persists: false });
    const submitter = redis.submit("lost", jobsOf("lost", [1.5e6]));
    await until(() => queued(redis));
    const [parcel] = await redis.client.keys("cvma:parcel:*");
    expect(await redis.client.hdel(parcel, "1000000")).toBe(1);
    redis.worker();
    expect(await submitter.ended, submitter.output).toBe(0);
  });

  test("gives Redis's reason, when it is up and refuses to write", async () => {
    const redis = await startRedis({ persists: false });
    await redis.client.config("SET", "min-replicas-to-write", 1);
    const submitter = redis.submit("refused", jobsOf("one", [200e3]));
    expect(await submitter.ended).toBe(2);
    expect(submitter.output).toMatch(/Redis at .* refused a command: NOREPLICAS/);
  });
});
