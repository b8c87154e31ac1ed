// Predicts the fat content of meat from near-infrared spectra. See tecator/PERMISSION.txt.
import { readFile } from "node:fs/promises";
import { evaluate, fit, summarize } from "cvma";
import { readTable } from "cvma/table";

const read = async (name) => readTable(await readFile(new URL(`tecator/${name}`, import.meta.url)));
const train = await read("train.csv");
const test = await read("test.csv");

const model = fit(train, { response: "fat" });
const { rows, candidates, error } = summarize(model);
const weighted = candidates.filter((candidate) => candidate.weight > 0);
const scores = evaluate(model, test);

console.log(`Tecator meat spectra: fat (%), fitted on ${rows} samples.`);
console.log(`${weighted.length} of ${candidates.length} candidates got weight.`);
console.log(`Cross-validated RMSE: ${error.rmse.toFixed(3)}`);
console.log(
  `Test RMSE: ${scores.rmse.toFixed(3)} (${scores.rows} samples, R² ${scores.r2.toFixed(3)})`,
);
