// Ten tasks on public data. `pls` is tuned PLS's test RMSE, from an independent NumPy run.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { readTable } from "cvma/table";

export const DATA = resolve(process.env.CVMA_DATA ?? "../shared/data");

export const TASKS = [
  { data: "shootout", response: "assay", scalars: ["hardness", "weight"], pls: 4.438 },
  { data: "tecator", response: "fat", pls: 2.089 },
  { data: "tecator", response: "protein", pls: 0.5604 },
  { data: "tecator", response: "water", pls: 1.938 },
  { data: "gasoline", response: "octane", pls: 0.1883 },
  { data: "corn-m5", response: "protein", pls: 0.05819 },
  { data: "nirsoil", response: "Nt", pls: 0.6909 },
  { data: "nirsoil", response: "Ciso", pls: 0.7552 },
  { data: "nirsoil", response: "CEC", pls: 3.76 },
  { data: "adelaide-electricity", response: "mean_demand_mw", pls: 180.4 },
];
const ALREADY_SPLIT = ["shootout", "tecator", "nirsoil"];

/** Where a set has no test file, every third row is the test set. */
export async function loadTask({ data }) {
  const text = (name) => readFileSync(join(DATA, `${name}.csv`), "utf8");
  if (ALREADY_SPLIT.includes(data)) {
    return {
      train: await readTable(text(`${data}-train`)),
      test: await readTable(text(`${data}-test`)),
    };
  }
  const [header, ...lines] = text(data).trim().split("\n");
  const rowsOf = (isTest) =>
    readTable([header, ...lines.filter((_, row) => (row % 3 === 2) === isTest)].join("\n"));
  return { train: await rowsOf(false), test: await rowsOf(true) };
}
