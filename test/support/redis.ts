// A real redis-server on a free loopback port, and commands that run beside it. All end with the test.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Redis } from "ioredis";
import { onTestFinished, vi } from "vitest";
import { COMMAND } from "./command";
import { findProgram } from "./programs";

export const PASSWORD = "s3cret-word";
export const lacksRedis = !findProgram("redis-server") && !process.env.CVMA_REQUIRE_REDIS;
export const until = (condition) => vi.waitUntil(condition, { timeout: 90_000, interval: 10 });

export async function listening(server = createServer()) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server;
}

export async function freePort() {
  const server = await listening();
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export function queueIn(folder) {
  function start(program, words, { cwd = folder, env = {} } = {}) {
    const child = spawn(program, words, { cwd, env: { ...process.env, ...env } });
    const running = { output: "", ended: once(child, "close").then(([status]) => status) };
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        running.output += text;
      });
    }
    running.kill = (signal = "SIGKILL") => {
      child.kill(signal);
      return running.ended;
    };
    onTestFinished(() => running.kill());
    return running;
  }

  async function startRedis({ persists = true } = {}) {
    const [port, home] = [await freePort(), mkdtempSync(join(folder, "redis-"))];
    const direct = `redis://:${PASSWORD}@127.0.0.1:${port}`;
    async function launch() {
      const flags = `--port ${port} --bind 127.0.0.1 --requirepass ${PASSWORD} --appendonly ${persists ? "yes" : "no"}`;
      const server = start("redis-server", [...flags.split(" "), "--save", ""], { cwd: home });
      await until(() => server.output.includes("Ready to accept"));
      return server;
    }
    const server = await launch();
    const client = new Redis(direct).on("error", () => {});
    onTestFinished(() => client.disconnect());
    return {
      client,
      port,
      url: direct,
      restart: () => server.kill().then(launch),
      // In a folder of its own, where the data are not.
      worker: ({ url = direct, env } = {}) =>
        start(
          process.execPath,
          [COMMAND, "worker", "--redis", url, "--workers", "1", "--lock-seconds", "2"],
          { cwd: home, env },
        ),
      submit: (out, jobs = "jobs.jsonl", { url = direct, env } = {}) =>
        start(process.execPath, [COMMAND, "batch", jobs, "--out", out, "--redis", url], { env }),
    };
  }

  return { start, startRedis };
}
