// Predicts the fat content of meat from near-infrared spectra. See tecator/PERMISSION.txt.
import { readFile, writeFile } from "node:fs/promises";
import { evaluate, fit, summarize } from "cvma";
import { report } from "cvma/report";
import { readTable } from "cvma/table";

const read = async (name) => readTable(await readFile(new URL(`tecator/${name}`, import.meta.url)));
const train = await read("train.csv");
const test = await read("test.csv");

const model = fit(train, { response: "fat" });
const { rows, description, error } = summarize(model);
const { rmse, r2 } = evaluate(model, test);
await writeFile("tecator-report.html", report(model, { data: test }));

console.log(`Tecator meat spectra: fat (%), fitted on ${rows} samples.`);
console.log(description);
console.log(`Cross-validated RMSE: ${error.rmse.toFixed(3)}`);
console.log(`Test RMSE: ${rmse.toFixed(3)} (${test.rows} samples, R² ${r2.toFixed(3)})`);
console.log("The report is in tecator-report.html.");
