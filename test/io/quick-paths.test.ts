// The quick ways to read and write cells give what the general ones do.
import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { cellsOf } from "../../src/io/cells/cell-row";
import { parseNumber } from "../../src/io/cells/numbers";
import { PlainRow } from "../../src/io/formats/delimited/plain-row";
import { readTable } from "../../src/io/index";
import { csvLine } from "../../src/io/writing/csv";

const RUNS = { numRuns: 2000, seed: 1 };
const textOf = (letters: string, maxLength: number): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom(...letters), maxLength });
const decimals = fc.stringMatching(/^-?\d{1,10}(\.\d{0,10})?$/);

test("a decimal is the nearest double", () => {
  const agrees = (text: string): boolean =>
    Object.is(parseNumber(text, { decimal: ".", groups: false }), Number(text));
  fc.assert(fc.property(decimals, agrees), RUNS);
});

test.each([",", "§"])("a line splits at %s, whatever letters it has", (separator) => {
  const cell = fc.oneof(decimals, textOf("01.-e é€😀", 6));
  const row = new PlainRow(separator, ".");
  const check = (cells: string[]): void => {
    expect(cellsOf(row.read(1, cells.join(separator)))).toEqual(cells);
    for (const [place, text] of cells.entries()) {
      const isQuantized =
        /^-?(\d+\.?\d*|\.\d+)$/.test(text) && text.replace(/\D/g, "").length <= 15;
      expect(row.quickNumber(place)).toBe(isQuantized ? Number(text) : NaN);
    }
  };
  fc.assert(fc.property(fc.array(cell, { minLength: 1, maxLength: 12 }), check), RUNS);
  check(new Array<string>(20_000).fill("-1.25"));
});

test("a table keeps every row where later lines are shorter than the first", async () => {
  const lines = Array.from({ length: 3000 }, (_, row) =>
    row < 150 ? `${"s".repeat(200)}${row},${row % 7},5` : `s${row},${row % 7},5`,
  );
  const { curves } = await readTable(`id,900,902\n${lines.join("\n")}`);
  const values = Float64Array.from(lines.flatMap((_, row) => [row % 7, 5]));
  expect(curves).toMatchObject({ values });
});

test("cells are quoted as Papa Parse quotes them", () => {
  const escapeFormulae = /^(?![+-]?\d+(\.\d+)?$)\s*[=+\-@\t\r]/;
  const text = textOf('a1.,"=+-@ \t\r\n\ufeff', 5);
  const cell = fc.oneof(text, fc.double(), fc.boolean(), fc.constant(null));
  const agrees = (cells: unknown[]): boolean =>
    csvLine(cells) === `${Papa.unparse([cells], { newline: "\n", escapeFormulae })}\n`;
  fc.assert(fc.property(fc.array(cell, { minLength: 1, maxLength: 4 }), agrees), RUNS);
});
