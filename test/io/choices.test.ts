import { expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { readTable } from "../../src/io/index";
import { CLEAN, HEADER, ROWS } from "../support/tables";

const refusalOf = (...given) => readTable(...given).catch((error) => error);
const sheets = ["May", "June"].map((sheet) => ({ sheet, data: [HEADER, ...ROWS] }));
const book = await writeWorkbook(sheets).toBuffer();

test("a refusal lists its choices, and each of them settles it", async () => {
  const { choices } = await refusalOf(book);
  expect(choices).toEqual(["May", "June"].map((value) => ({ option: "sheet", value })));
  for (const { option, value } of choices)
    expect((await readTable(book, { [option]: value })).rows).toBe(14);
});

test("a joined workbook's sheet is its part, and not the main file's sheet", async () => {
  const error = await refusalOf(CLEAN, { join: [{ data: book }] });
  expect(JSON.parse(JSON.stringify(error))).toEqual({
    name: "CvmaError",
    code: "invalid-table",
    message: expect.stringMatching(/Pick one with the option part\.$/),
    remedies: [{ option: "part" }],
    parts: expect.arrayContaining([{ joined: 0 }, { option: "part" }]),
    choices: ["May", "June"].map((value) => ({ option: "part", value, joined: 0 })),
  });
});
