// What the Python client talks to: frames on standard input and output, until the input closes.

import type { Command } from "commander";
import { version } from "../../package.json";
import { CvmaError } from "../core/errors";
import { readFrames, writeFrame } from "./bridge/frames";
import { answerer, type Request } from "./bridge/requests";

/** It rises with any change to the frames or the requests. The greeting's form never changes. */
const PROTOCOL = 1;
const BEAT_MILLISECONDS = 500;

/** A fit never looks at its input, so only a failed write shows that the client is gone. */
function heartbeat(): () => void {
  let latest = performance.now();
  return () => {
    if (performance.now() - latest < BEAT_MILLISECONDS) return;
    latest = performance.now();
    writeFrame({ head: { working: true }, parts: [] });
    if (process.stdout.errored) process.exit(0);
  };
}

async function run(protocol: string): Promise<void> {
  process.stdout.write(`cvma ${version} protocol ${PROTOCOL}\n`);
  if (protocol !== String(PROTOCOL)) {
    throw new CvmaError(
      "invalid-option",
      `The client speaks protocol ${protocol}, and cvma ${version} speaks ${PROTOCOL}. Install both from the same release.`,
    );
  }
  const answer = answerer(heartbeat());
  for await (const request of readFrames<Request>(process.stdin)) writeFrame(await answer(request));
}

export function addBridgeCommand(program: Command): void {
  program
    .command("bridge", { hidden: true })
    .description("answer the Python client")
    .argument("<protocol>", "the version that the client speaks")
    .action(run);
}
