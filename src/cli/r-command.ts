// What the R package calls. It leaves a request in a folder, and finds the reply there.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { version } from "../../package.json";
import { CvmaError } from "../core/errors";
import { answer } from "./r/requests";
import { inR } from "./r/voice";

/** It rises with any change to the requests or the replies. The form of an error never changes. */
const PROTOCOL = "1";

async function replyTo(protocol: string, folder: string): Promise<object> {
  try {
    if (protocol !== PROTOCOL) {
      const message = `This R package does not go with cvma ${version}. Install both from the same release.`;
      throw new CvmaError("invalid-option", message);
    }
    return await answer(JSON.parse(readFileSync(join(folder, "request.json"), "utf8")), folder);
  } catch (error) {
    if (!(error instanceof CvmaError)) throw error;
    return { error: inR(error) };
  }
}

export function addRCommand(program: Command): void {
  program
    .command("for-r", { hidden: true })
    .description("answer the R package")
    .argument("<protocol>", "the version that the package speaks")
    .argument("<folder>", "where the request is")
    .action(async (protocol: string, folder: string) => {
      writeFileSync(join(folder, "reply.json"), JSON.stringify(await replyTo(protocol, folder)));
    });
}
