import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished } from "vitest";
import { COMMAND } from "./command";

/** Waits for something that another process or a watch brings about. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 10 });

/** The built command, which goes on running, and what it has printed so far. */
export function startCommand(folder, words) {
  const child = spawn(process.execPath, [COMMAND, ...words.split(" ")], { cwd: folder });
  const printed = { stdout: "", stderr: "" };
  for (const name of Object.keys(printed)) {
    child[name].setEncoding("utf8").on("data", (text) => {
      printed[name] += text;
    });
  }
  child.stdin.on("error", () => {});
  onTestFinished(() => void child.kill("SIGKILL"));
  return { child, printed, status: once(child, "close").then(([code, signal]) => code ?? signal) };
}
