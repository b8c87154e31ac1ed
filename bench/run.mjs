// npm run bench -- [--only PATTERN] [--without r,numpy] [--out FILE]
import { execSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { GROWTH, grow } from "./growth.mjs";
import { isPinned, missingContenders } from "./processes.mjs";
import { race } from "./race.mjs";
import { growthTable, ratiosTable, timesTable } from "./tables.mjs";

const { values: flags } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    without: { type: "string", default: "" },
    out: { type: "string", default: "build/bench.json" },
  },
});
const isWanted = (name) => new RegExp(flags.only, "i").test(name);

await import("./bundle.mjs");
execSync(
  "npx asc bench/contenders/limit.as.ts --config bench/asconfig.json -o build/bench/limit.wasm",
);
const { TASKS } = await import("./tasks.mjs");

const skipped = missingContenders();
for (const name of flags.without.split(",").filter(Boolean))
  skipped[name] = "left out by --without";
const races = [];
for (const task of TASKS.filter(({ name }) => isWanted(name))) {
  if (task.missing) {
    skipped[task.name] = task.missing;
    continue;
  }
  console.error(`Timing ${task.name}`);
  const contenders = task.contenders.filter((contender) => !skipped[contender]);
  const { name, family, targets } = task;
  races.push({ name, family, targets, times: await race(task, contenders) });
}
const growth = GROWTH.filter(([name]) => isWanted(`growth: ${name}`)).map((size) => {
  console.error(`Growing ${size[0]}`);
  return grow(size);
});

const machine = { processor: cpus()[0].model, node: process.version, isPinned };
console.log(`${machine.processor}, Node ${machine.node}, ${isPinned ? "one core" : "not pinned"}`);
for (const [name, reason] of Object.entries(skipped)) console.log(`Skipped ${name}: ${reason}`);
if (races.length > 0) console.log(`\n${timesTable(races)}\n\n${ratiosTable(races)}`);
if (growth.length > 0) console.log(`\n${growthTable(growth)}`);
writeFileSync(flags.out, JSON.stringify({ machine, skipped, races, growth }, null, 2));
console.log(`\nWrote ${flags.out}`);
