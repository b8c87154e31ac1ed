// Fields of stored work must keep their names and meanings. These are made up, to have them all.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { JOIN_FIELDS, optionsOf } from "../../src/web/inputs/fields";
import { readAcceptance, readSpecification } from "../../src/web/inputs/limits";
import { fitOptionsOf } from "../../src/web/inputs/recipe";
import { referenceIn, typedFor } from "../../src/web/state/responses";
import { NO_WORK } from "../../src/web/state/state";
import { openStored } from "../../src/web/storage/format";

const fixture = (name) => JSON.parse(readFileSync(`test/fixtures/stored-work/${name}`, "utf8"));
const { checksum, fields } = fixture("1-every-field.json");
const parts = new Map(
  fixture("1.json").parts.map(([[, number], part]) => [
    number,
    part.bytes
      ? { ...part, bytes: Uint8Array.from(Buffer.from(part.bytes, "base64")).buffer }
      : part,
  ]),
);
const opened = async (table) =>
  (await openStored({ head: { checksum }, fields, parts }, async () => table)).work;

test("every field of version 1 is still part of the work", async () => {
  expect(Object.keys(NO_WORK)).toEqual(expect.arrayContaining(Object.keys(fields)));
  const work = await opened();
  expect(work).toMatchObject({ level: "95", average: true, order: "date", dates: "dmy" });
  expect(optionsOf(JOIN_FIELDS, work.sources.training.joined[0].typed)).toEqual({
    part: "Results",
    name: "lab",
  });
});

test("a form of version 1 gives the same options", async () => {
  const { form, models } = await opened();
  const shared = {
    scalars: ["temperature"],
    group: "animal",
    batch: "day",
    folds: 5,
    note: { name: "Mince" },
  };
  expect(fitOptionsOf(form)).toEqual([
    { ...shared, response: "fat", exclude: ["S1"] },
    { ...shared, response: "water", slim: true },
  ]);
  expect(fitOptionsOf(models.untransferred.recipe.form)).toMatchObject([
    { response: "fat", determinations: ["fat 1", "fat 2"], group: false, batch: false },
  ]);
});

test("limits of version 1 mean the same", async () => {
  const work = await opened();
  expect(readSpecification(typedFor(work, "fat")).limits).toEqual([10, 20.5]);
  expect(readAcceptance(typedFor(work, "fat")).limits).toEqual({ maxSep: 1.5, maxBias: 0.5 });
  expect(referenceIn(work, { columns: { "Fat (%)": [] } }, "fat")).toBe("Fat (%)");
});

test("models of version 1 get their table back only from the same files", async () => {
  const tableOf = (pair) => ({ files: [{ name: "scans.csv", sha256: pair.repeat(32) }] });
  expect((await opened(tableOf("ab"))).models.untransferred.table).toEqual(tableOf("ab"));
  expect((await opened(tableOf("cd"))).models.untransferred.table).toBeUndefined();
});
