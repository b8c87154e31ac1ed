// A case from its files to its predictions, as the baselines do it: whole.mjs CASE BACKEND.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fit, predict } from "cvma";
import { readTable } from "cvma/table";

const [casePath, backend] = process.argv.slice(2);
const { train, test, ...options } = JSON.parse(readFileSync(casePath, "utf8"));
const read = (name) => readTable(readFileSync(join(dirname(casePath), name)));
const model = fit(await read(train), { ...options, split: "interleaved", backend });
console.log(
  JSON.stringify(Array.from(predict(model, await read(test), { flags: false }).prediction)),
);
