import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { CvmaError, explain, fit, parseModel, predict, serializeModel } from "../../src/index";
import { readTable } from "../../src/io/index";
import { checksumOf } from "../../src/model/format/checksum";
import { transpose } from "../support/algebra";
import { asText, CLEAN, HEADER, ROWS } from "../support/tables";

const ALL = [HEADER, ...ROWS];
const PIECES = [
  '"',
  ",",
  ";",
  "\t",
  " ",
  "\n",
  "\r",
  "#",
  "\0",
  "\xff",
  "-",
  "e999",
  ".",
  "__proto__",
  "@data\n",
  "NA",
];
const FILES = [
  Buffer.from(CLEAN),
  Buffer.from(asText(transpose(ALL), { separator: ";" })),
  Buffer.from(CLEAN, "utf16le"),
  Buffer.from(
    "@relation r\n@attribute fat real\n@attribute w1 real\n@attribute w2 real\n@attribute w3 real\n@data\n1,2,3,4\n2,3,5,4\n5,1,1,'2'\n",
  ),
  gzipSync(CLEAN),
  await writeWorkbook(ALL).toBuffer(),
];

async function allowingRefusal(work) {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof CvmaError)) throw error;
  }
}

const edits = fc.array(
  fc.tuple(fc.nat(), fc.oneof(fc.nat(3), fc.nat(3000)), fc.constantFrom(...PIECES)),
  { maxLength: 5 },
);
const options = fc.constantFrom(
  {},
  {},
  { time: "mass", curves: ["fat"] },
  { samples: "columns" },
  { skip: 3 },
  { join: [{ data: CLEAN }] },
);

test("a damaged file is read, or refused with a CvmaError", async () => {
  let read = 0;
  const property = fc.asyncProperty(
    fc.constantFrom(...FILES),
    edits,
    options,
    async (file, changes, given) => {
      const bytes = changes.reduce((changed, [place, cut, piece]) => {
        const at = place % (changed.length + 1);
        return Buffer.concat([
          changed.subarray(0, at),
          Buffer.from(piece, "latin1"),
          changed.subarray(at + cut),
        ]);
      }, file);
      await allowingRefusal(async () => {
        const table = await readTable(bytes, given);
        read++;
        const model = parseModel(
          serializeModel(fit(table, { response: "fat", candidates: "nested", folds: 2 })),
        );
        expect(predict(model, table).prediction.every(Number.isFinite)).toBe(true);
      });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 1500 });
  expect(read).toBeGreaterThan(150);
});

test("a model with any field changed opens and predicts, or is refused with a CvmaError", async () => {
  const table = await readTable(CLEAN);
  const text = serializeModel(
    fit(table, {
      response: "fat",
      scalars: ["mass", "batch"],
      preprocess: ["msc"],
      weighting: "equal",
    }),
  );
  const values = fc.constantFrom(
    null,
    undefined,
    -1,
    0,
    1,
    0.5,
    1e308,
    "",
    "snv",
    [],
    [[]],
    {},
    true,
  );
  const property = fc.asyncProperty(
    fc.array(fc.nat(), { minLength: 1, maxLength: 7 }),
    values,
    async (path, value) => {
      const { checksum: _, ...content } = JSON.parse(text);
      let parent = content;
      for (const [depth, step] of path.entries()) {
        const keys = Object.keys(parent);
        const key = keys[step % keys.length];
        if (
          depth === path.length - 1 ||
          Object.keys(Object(parent[key])).length === 0 ||
          typeof parent[key] === "string"
        ) {
          parent[key] = value;
          break;
        }
        parent = parent[key];
      }
      // With a true checksum, the fields' own checks are all that stand in the way.
      const forged = JSON.parse(JSON.stringify(content));
      await allowingRefusal(() => {
        const model = parseModel(JSON.stringify({ ...forged, checksum: checksumOf(forged) }));
        expect(predict(model, table, { interval: 0.5 }).prediction.every(Number.isFinite)).toBe(
          true,
        );
        explain(model);
      });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 400 });
});
