// What the URL of --redis may hold, and what is printed of it.
import { describe, expect, test } from "vitest";
import { inFlags } from "../../src/cli/voice";
import { parseAddress, tlsOf, workerCommandOf } from "../../src/pool/node/redis-address";
import { scratchFolder } from "../support/command";
import { rewritingProxy, tlsProxy } from "../support/proxies";
import { lacksRedis, PASSWORD, queueIn, until } from "../support/redis";

const { folder, write, cvma } = scratchFolder();
const { startRedis } = queueIn(folder);
const data = write("a.csv", cvma("simulate --rows 40").stdout);
const jobs = write(
  "jobs.jsonl",
  JSON.stringify({ name: "m", data, response: "y", candidates: "nested" }),
);

test.each([":s3cret%E9", ":s3cret%", ":s3cret%C3", "s3cret%E9:word"])(
  "the credentials %s are refused, and not printed",
  (credentials) => {
    const parse = () => parseAddress(`redis://${credentials}@127.0.0.1:1`);
    expect(parse).toThrow("not percent-encoded UTF-8");
    expect(parse).not.toThrow("s3cret");
  },
);

test.each([
  ["rediss://localhost", { servername: "localhost" }],
  ["rediss://localhost.", { servername: "localhost" }],
  ["rediss://127.0.0.1", {}],
  ["rediss://[::1]", {}],
  ["redis://localhost", undefined],
])("%s has the TLS options %j", (address, options) => {
  expect(tlsOf(new URL(address))).toEqual(options);
});

test("the hint leaves out a user with no password, which may be a password", () => {
  const hint = workerCommandOf(new URL("redis://s3cret@localhost"), { username: "s3cret" });
  expect(inFlags(hint)).toBe("cvma worker --redis redis://localhost:6379");
});

describe.skipIf(lacksRedis)("with Redis", () => {
  test("every connection names its host to TLS, and the hint starts a worker", async () => {
    const redis = await startRedis();
    const { port, certificate, serverNames } = await tlsProxy(redis.port, folder);
    const password = "s3cret-é%";
    await redis.client.acl("SETUSER", "lab", "on", `>${password}`, "~*", "+@all");
    const env = { NODE_EXTRA_CA_CERTS: certificate };
    const url = `rediss://lab:${encodeURIComponent(password)}@localhost:${port}/3`;
    const submitter = redis.submit("tls", jobs, { url, env });
    const [, hinted] = await until(() => submitter.output.match(/cvma worker --redis (\S+)\n/));
    expect(hinted).toBe(`rediss://lab@localhost:${port}/3`);
    const worker = redis.worker({ url: hinted, env: { ...env, CVMA_REDIS_PASSWORD: password } });
    expect(await submitter.ended, submitter.output).toBe(0);
    expect([...serverNames]).toEqual(["localhost"]);
    expect(submitter.output + worker.output).not.toMatch("s3cret");
  });

  test("a certificate that is not trusted is refused, with the remedy", async () => {
    const redis = await startRedis();
    const { port } = await tlsProxy(redis.port, folder);
    const worker = redis.worker({ url: `rediss://:${PASSWORD}@localhost:${port}` });
    expect(await worker.ended).toBe(2);
    expect(worker.output).toMatch(/self.signed.*NODE_EXTRA_CA_CERTS/);
  });

  test("a version that is too old is refused", async () => {
    const redis = await startRedis();
    const { port } = await rewritingProxy(redis.port, /redis_version:\d/, "redis_version:4");
    const worker = redis.worker({ url: `redis://:${PASSWORD}@127.0.0.1:${port}` });
    expect(await worker.ended).toBe(2);
    expect(worker.output).toMatch(/has version 4.*Upgrade it to 5.0.0/);
  });
});
