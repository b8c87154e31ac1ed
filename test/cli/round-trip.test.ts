import { expect, test } from "vitest";
import { readTable } from "../../src/io/index";
import { scratchFolder } from "../support/command";
import { asText, HEADER, ROWS } from "../support/tables";

const { write, cvma } = scratchFolder();
const withBatches = (levels) => ROWS.map((row, k) => row.with(3, levels[k % levels.length]));

test("text that is guarded against a spreadsheet reads back as it was", async () => {
  const rows = withBatches(["+", "-", "=x"]).map((row) => row.with(0, `-${row[0]}`));
  const written = cvma(`inspect ${write("signs.csv", asText([HEADER, ...rows]))} --csv`).stdout;
  expect(written).toContain(`"'-S1"`);
  const { columns } = await readTable(written);
  expect([columns.sample, columns.batch]).toEqual(
    [0, 3].map((place) => rows.map((row) => row[place])),
  );
});

test("a dash or None that training did not have is flagged as missing", () => {
  const shifted = (row) => row.with(1, row[1] + (row[3] === "a" ? 100 : 0));
  write("ab.csv", asText([HEADER, ...withBatches(["a", "b"]).map(shifted)]));
  cvma("fit ab.csv --response fat --scalars batch --candidates nested --out ab.json");
  write(
    "new.csv",
    asText([HEADER, ...["a", "-", "None", ""].map((level) => ROWS[0].with(3, level))]),
  );
  const { prediction, flag } = JSON.parse(cvma("predict ab.json new.csv --json").stdout);
  expect(flag.map((reason) => reason.includes("batch missing"))).toEqual([false, true, true, true]);
  expect(new Set(prediction.slice(1)).size).toBe(1);
});
