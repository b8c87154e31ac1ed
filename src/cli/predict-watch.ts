// `cvma predict --watch`.

import { readdirSync, realpathSync } from "node:fs";
import { conflict } from "../core/checks";
import type { Words } from "../core/remedies";
import { accessing, refusedBySystem } from "../io/node/files";
import { isStandardOutput, statsOf } from "../io/node/identity";
import { isFolder } from "../io/node/sources";
import { type Watch, watchFolder } from "../io/node/watch/watch";
import { namesStandardOutput } from "../io/node/writing";
import { noSkillWarnings } from "../model/describe";
import { printNote, printWarningsOfEach } from "./output";
import { inFlags } from "./voice";

/** The file that can be read back, which is also one that the shell appends to. */
function recordOf(out: string): string | undefined {
  const isPrinted = namesStandardOutput(out);
  // One that takes the warnings too is no table.
  if (isPrinted && (!isStandardOutput("/dev/stdout") || isStandardOutput("/dev/stderr")))
    return undefined;
  const path = isPrinted ? "/dev/stdout" : out;
  const stats = statsOf(path);
  if (stats && !stats.isFile())
    throw conflict(`A watch reads its output back, and ${out} is no plain file. Leave out --out.`);
  const real = stats ? realpathSync(path) : path;
  return real.startsWith("/dev/fd/") ? undefined : real;
}

export async function runWatch(
  given: Omit<Watch, "signal" | "onWarning" | "onReady"> & { out: string },
): Promise<void> {
  const { folder, models } = given;
  if (statsOf(folder) && !isFolder(folder)) throw refusedBySystem("read", folder, "EEXIST");
  accessing("read", folder, () => readdirSync(folder));
  const out = recordOf(given.out);
  printWarningsOfEach(models.map(({ summary }) => [summary.response, noSkillWarnings(summary)]));
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
  const advice = out ? "" : " With no --out, a restart predicts all its files again.";
  await watchFolder({
    ...given,
    out,
    signal: stop.signal,
    onReady: () => printNote(`Watching ${folder}.${advice}`),
    onWarning: (words: Words) => printNote(`warning: ${inFlags(words)}`),
  });
}
