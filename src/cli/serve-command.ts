import type { Command } from "commander";
import { counted, listed } from "../core/wording";
import { usableCores } from "../pool/node/cores";
import { addWorkersFlag, number } from "./flags";
import { print, printNote } from "./output";

interface Flags {
  port?: number;
  host?: string;
  workers?: number;
}

/** Even on one core, so that a large request need not wait for a far larger one. */
const LEAST_WORKERS = 2;
const SIGNALS = ["SIGINT", "SIGTERM"];

const EXAMPLES = `
A model's name is its file's, without .json. The routes are:
  GET  /health
  GET  /models
  POST /models/NAME/predict   takes a file or JSON, and gives what \`predict --json\` prints

Example:
  cvma serve fat.json --port 8080
  curl --data-binary @new.csv "http://127.0.0.1:8080/models/fat/predict?interval=0.9"`;

/** Only the first is caught, so that a second ends the process at once. */
function interruption(): Promise<void> {
  return new Promise((resolve) => {
    function onSignal(): void {
      for (const signal of SIGNALS) process.off(signal, onSignal);
      resolve();
    }
    for (const signal of SIGNALS) process.on(signal, onSignal);
  });
}

async function run(paths: string[], { port = 0, host, workers }: Flags): Promise<void> {
  const { withThreads } = await import("../pool/node/threads");
  const { isLoopback } = await import("./service/hosts");
  const { LIMITS } = await import("./service/limits");
  const { loadServed } = await import("./service/models");
  const { startService } = await import("./service/server");
  const models = await loadServed(paths);
  await withThreads(workers ?? Math.max(LEAST_WORKERS, usableCores()), async (threads) => {
    const setting = { models, threads, limits: LIMITS, log: printNote };
    const service = await startService(setting, port, host);
    const interrupted = interruption();
    print(service.url);
    printNote(
      `Serving ${counted(models.size, "model")}: ${listed([...models.keys()])}. Ctrl-C stops the service.`,
    );
    if (!isLoopback(service.url))
      printNote("warning: Anyone who can reach this address can use the models, with no password.");
    await interrupted;
    await service.close();
  });
}

export function addServeCommand(program: Command): void {
  const command = program
    .command("serve")
    .description("predict over HTTP")
    .argument("<models...>", "models that `cvma fit --out` saved, or folders of them")
    .option("--port <n>", "(default: any that is free)", number)
    .option("--host <address>", "0.0.0.0 lets other machines in (default: 127.0.0.1)");
  addWorkersFlag(command).addHelpText("after", EXAMPLES).action(run);
}
