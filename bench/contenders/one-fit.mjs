// Fits data of one size, and prints the median time and the peak memory of the process.
import { fit, serializeModel } from "cvma";
import { quartiles } from "../race.mjs";
import { curveData } from "../synthetic.mjs";

const { rows, points, scalars, ...given } = JSON.parse(process.argv[2]);
const data = curveData(rows, points, scalars);
const [response, ...names] = Object.keys(data.columns);
const options = { response, scalars: names, ...given };

const first = performance.now();
const model = fit(data, options);
const cold = (performance.now() - first) / 1000;
const peakMb = process.resourceUsage().maxRSS / 1000;
// A long fit is warm for nearly all of its time.
const samples = cold > 5 ? [cold] : [];
const start = performance.now();
while (cold <= 5 && (samples.length < 3 || performance.now() - start < 1500)) {
  const before = performance.now();
  fit(data, options);
  samples.push((performance.now() - before) / 1000);
}
const modelMb = serializeModel(model).length / 1e6;
const dataMb = (8 * rows * points) / 1e6;
console.log(JSON.stringify({ seconds: quartiles(samples).median, peakMb, dataMb, modelMb }));
