import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FIT_FIELDS, READ_FIELDS } from "../../src/web/inputs/fields";
import { readLevel } from "../../src/web/inputs/level";
import { fieldAtFault, inPageWords } from "../../src/web/inputs/page-words";

test.each([
  [
    "If 0 means not measured, add --missing 0.",
    "If 0 means not measured, add 0 under “Missing values”.",
  ],
  [
    "Add --decimal ',' or --thousands ','.",
    "Add ',' under “Decimal mark” or ',' under “Thousands”.",
  ],
  ["Check --id and --join-id.", "Check “Id columns” and “Id in the joined table”."],
  ["With --time a sample has several rows", "With “Time column” a sample has several rows"],
  [
    "Add --group jar no to keep them.",
    "Choose jar no under “Rows that belong together” to keep them.",
  ],
  ["The option folds must be a whole number.", "“Folds” must be a whole number."],
  ['Row 2 is "--id, see cvma transfer".', 'Row 2 is "--id, see cvma transfer".'],
])("%s", (message, wanted) => {
  expect(inPageWords(message)).toBe(wanted);
});

test("no message that the page can show keeps a flag or a command", () => {
  const unreached =
    /^(cli|web|study|simulate|explanation|pool|io.node|io.writing|upkeep.select|report.explore|report.repeat|validation.options|io.formats.json)/;
  const messages = readdirSync("src", { recursive: true })
    .filter((name) => name.endsWith(".ts") && !unreached.test(name))
    .flatMap((name) => readFileSync(`src/${name}`, "utf8").split("\n"))
    .filter((line) => !/^\s*(\/\/|\/?\*)/.test(line) && /[ ("`]--[a-z]|`cvma /.test(line))
    .map((line) => line.replaceAll('"', " ").replaceAll("\\`", "`"));
  expect(messages.length).toBeGreaterThan(80);
  expect(messages.map(inPageWords).filter((words) => /[ (`]--[a-z]|`cvma /.test(words))).toEqual(
    [],
  );
});

test("an error goes to the field that can mend it", () => {
  const both = "Check --id and --join-id.";
  expect(fieldAtFault(both, READ_FIELDS, {})).toBe("id");
  expect(fieldAtFault(both, READ_FIELDS, { joinId: "jar" })).toBe("joinId");
  expect(fieldAtFault("Use at most 14 folds.", FIT_FIELDS, { seed: "3", folds: "50" })).toBe(
    "folds",
  );
  expect(fieldAtFault("The response is constant.", FIT_FIELDS, { seed: "3" })).toBeUndefined();
});

test("a level is a percentage or a share", () => {
  const intervals = ["90", "99,5", "95 %", "0.99", ""].map((text) => readLevel(text));
  expect(intervals).toEqual([...[0.9, 0.995, 0.95, 0.99].map((interval) => ({ interval })), {}]);
  for (const text of ["1", "100", "0", "0.5%", "most"])
    expect(readLevel(text).problem).toMatch("percentage");
});
