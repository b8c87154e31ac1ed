// Skips a step of the build when its inputs and outputs are as it last left them.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";

function filesIn(path) {
  if (!existsSync(path)) return [];
  if (statSync(path).isFile()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesIn(`${path}/${name}`));
}

function digestOf(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesIn)) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

export async function ifChanged(name, { inputs, outputs }, step) {
  const record = `build/${name}.digest`;
  // Taken first, so that an edit during the step is seen the next time.
  const ofInputs = digestOf(inputs);
  const state = () => `${ofInputs} ${digestOf(outputs)}\n`;
  if (existsSync(record) && readFileSync(record, "utf8") === state()) return;
  await step();
  mkdirSync("build", { recursive: true });
  writeFileSync(record, state());
}
