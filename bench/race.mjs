// One task: checks that the contenders agree, then times them in turns.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startCold, startWarm } from "./processes.mjs";

const ROUNDS = 7;
const SAMPLE_SECONDS = 0.15;
/** On one core, V8 takes about this long to compile all of a fit. Every contender gets as much. */
const WARM_SECONDS = 3;
/** A contender that takes this long needs no warming up, and runs in every third round only. */
const SLOW_SECONDS = 2;

export function quartiles(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.round(share * (sorted.length - 1) - 0.01)];
  return { low: at(0.25), median: at(0.5), high: at(0.75) };
}

function checkAgreement(task, runners) {
  const [{ answer: ours }] = runners;
  const scale = Math.max(...ours) - Math.min(...ours) || Math.abs(ours[0]);
  for (const { contender, answer } of runners) {
    if (contender === "limit") continue;
    const error = Math.max(...ours.map((value, i) => Math.abs(value - answer[i]))) / scale;
    if (answer.length !== ours.length || !(error <= (task.tolerance ?? 1e-9))) {
      throw new Error(`${task.name}: ${contender} differs from WebAssembly by ${error}`);
    }
  }
}

/** Warms a contender up, and finds how many calls make one sample. */
async function warmUp(runner) {
  let calls = 1;
  let seconds = await runner.time(calls);
  if (seconds > SLOW_SECONDS) return { calls, every: 3, samples: [seconds] };
  while (seconds < SAMPLE_SECONDS) {
    calls = Math.ceil(calls * Math.min(10, (1.2 * SAMPLE_SECONDS) / seconds));
    seconds = await runner.time(calls);
  }
  await runner.time(Math.ceil((calls * WARM_SECONDS) / seconds));
  return { calls, every: 1, samples: [] };
}

/** Seconds per call for each contender, as quartiles. */
export async function race(task, contenders) {
  const folder = mkdtempSync(join(tmpdir(), "cvma-bench-"));
  const runners = [];
  try {
    const spec = { work: task.work, ...(await task.prepare(folder)) };
    const specPath = join(folder, "spec.json");
    writeFileSync(specPath, JSON.stringify(spec));
    for (const contender of contenders) {
      const isCold = task.work === "process";
      const runner = isCold
        ? startCold(contender, spec.case)
        : await startWarm(contender, specPath);
      runners.push({ contender, ...runner });
    }
    checkAgreement(task, runners);

    for (const runner of runners) Object.assign(runner, await warmUp(runner));
    for (let round = 1; round <= ROUNDS; round++) {
      for (const { time, calls, every, samples } of runners) {
        if (every === 1 || (round % every === 0 && round < ROUNDS)) {
          samples.push((await time(calls)) / calls);
        }
      }
    }
    return Object.fromEntries(
      runners.map(({ contender, samples }) => [contender, { ...quartiles(samples), samples }]),
    );
  } finally {
    for (const runner of runners) runner.stop();
    rmSync(folder, { recursive: true });
  }
}
