import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { inFlags } from "../../src/cli/voice";
import { CvmaError, reworded } from "../../src/core/errors";
import { concerning, option, phrase, say } from "../../src/core/remedies";
import { fit } from "../../src/fit/fit";
import { readTable } from "../../src/io/index";
import { parseModel } from "../../src/model/format/parse";
import { serializeModel } from "../../src/model/format/serialize";
import { readSettings } from "../../src/options/settings";
import { prose } from "../../src/report/voice";
import { FIT_FIELDS, READ_FIELDS } from "../../src/web/inputs/fields";
import { readLevel } from "../../src/web/inputs/level";
import { fieldAtFault, onPage } from "../../src/web/inputs/voice";

const BOTH_IDS = say`Check ${option("id")} and ${option("joinId")}.`;
const USERS_TEXT = 'Row 2 is "--id, the option folds, see cvma transfer".';

function refusalOf(options: object): CvmaError {
  try {
    readSettings({ response: "y", ...options });
  } catch (error) {
    return error as CvmaError;
  }
  throw new Error("The options were taken.");
}

test.each([
  [
    say`Add ${option("missing", ["0"])}.`,
    'Add `missing: ["0"]`.',
    "Add --missing 0.",
    "Add 0 under “Missing values”.",
  ],
  [
    say`Add ${option("decimal", ",")}.`,
    'Add `decimal: ","`.',
    "Add --decimal ','.",
    "Add ',' under “Decimal mark”.",
  ],
  [
    BOTH_IDS,
    "Check the option id and the option joinId.",
    "Check --id and --join-id.",
    "Check “Id columns” and “Id in the joined table”.",
  ],
  [
    say`Add ${option("group", "jar no")}.`,
    'Add `group: "jar no"`.',
    "Add --group 'jar no'.",
    "Add jar no under “Rows that belong together”.",
  ],
  [
    say`Keep it with ${option("robust", false)}.`,
    "Keep it with `robust: false`.",
    "Keep it with --no-robust.",
    "Keep it with no under “Set wrong rows aside”.",
  ],
  [
    refusalOf({ minComponents: 0.5 }),
    /^The option minComponents must be a whole number/,
    /^--min-components must be a whole number/,
    /^“Fewest components” must be a whole number/,
  ],
  [
    say`${USERS_TEXT} Use ${phrase("transfer")}.`,
    `${USERS_TEXT} Use transfer().`,
    `${USERS_TEXT} Use \`cvma transfer\`.`,
    `${USERS_TEXT} Use “Transfer the model”.`,
  ],
])("each front end words a remedy its own way: %#", (words, library, command, page) => {
  const wanted = [library, command, page].map((text) =>
    typeof text === "string" ? text : expect.stringMatching(text),
  );
  expect([words.message, inFlags(words), onPage(words)]).toEqual(wanted);
});

test("a report names a setting in plain words, and escapes its value", () => {
  const { text } = prose(say`Add ${option("group", "<b>")}, or ${option("robust", false)}.`);
  expect(text.replace(/<[^>]*>/g, "")).toBe(
    "Add the setting “group” with &lt;b&gt;, or the setting “robust” turned off.",
  );
});

test("an option within a candidate is not taken for a flag", () => {
  const error = refusalOf({ candidates: [{ components: "all" }] });
  expect(inFlags(error)).toMatch(/^The option components of candidate 1 must/);
});

test("remedies outlast a rewording and JSON", () => {
  const error = refusalOf({ screen: 5, candidates: "nested" });
  const sent = JSON.parse(JSON.stringify(reworded(error, say`In a.csv: ${error}`)));
  const received = reworded(sent, sent);
  expect(received).toBeInstanceOf(CvmaError);
  expect(received.remedies).toEqual([
    { option: "screen" },
    { option: "candidates", value: "subsets" },
  ]);
  expect(inFlags(received)).toBe(
    "In a.csv: --screen picks among subsets. Use --candidates subsets, or leave it out.",
  );
});

test("a remedy's value mends the error when it is given", async () => {
  const text = "id\t1\t2\t3\na\t1,234\t2,345\t3,456\nb\t1,235\t2,346\t3,457\n";
  const { remedies = [] } = await readTable(text).catch((error) => error);
  expect(remedies).toHaveLength(2);
  for (const { option, value } of remedies)
    expect((await readTable(text, { [option]: value })).rows).toBe(2);
});

test("a saved model keeps its warnings' remedies, and a slim one none of the user's names", () => {
  const rows = Array.from({ length: 30 }, (_, row) => row);
  const grid = [1, 2, 3, 4, 5, 6];
  const values = rows.map((row) => grid.map((point) => Math.sin((row + 1) * (point + 0.3) ** 2)));
  const columns = { y: values.map(([a, b]) => a + b * b), jar: rows.map((row) => `J${row % 28}`) };
  const data = { curves: { grid, values }, columns, layout: { id: ["jar"] } };
  const model = fit(data, { response: "y", candidates: "nested", group: false });
  const [whole, slim] = [false, true].map((slim) =>
    parseModel(serializeModel(model, { slim })).summary.warnings.find(
      ({ code }) => code === "repeated-ids",
    ),
  );
  expect(whole?.remedies).toEqual([{ option: "group", value: "jar" }]);
  expect(inFlags(whole ?? "")).toMatch("Add --group jar to keep");
  expect(slim?.remedies).toEqual([{ option: "group" }]);
  expect(JSON.stringify(slim)).not.toMatch(/jar|J0/);
});

test("a warning that was saved as text keeps its text", () => {
  const warning = { code: "set-aside", message: "Keep it with --no-robust." };
  expect([inFlags(warning), onPage(warning), prose(warning).text]).toEqual(
    Array(3).fill(warning.message),
  );
});

/** The text in a file's strings and templates, without its comments. */
function literalsOf(path: string): string[] {
  const found: string[] = [];
  function visit(node: ts.Node): void {
    // A flag may be put together, as in `--${name}`.
    if (ts.isTemplateHead(node) || ts.isTemplateMiddle(node)) found.push(`${node.text}x`);
    else if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) found.push(node.text);
    node.forEachChild(visit);
  }
  visit(ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest));
  return found;
}

test("only the command names flags and commands", () => {
  // These print the command line that repeats a fit, which is no message.
  const spellsCommand = /^(cli.|report.(repeat-section|command-line))/;
  // These set variables of CSS, which look like flags.
  const writesCss = /^(report.style|web.plots.colour-key)/;
  const commands = [...readFileSync("src/cli/commands.ts", "utf8").matchAll(/(\w+)-command"/g)];
  expect(commands.length).toBeGreaterThan(10);
  const flag = new RegExp(
    `(?<![\\w-]|var\\()--[a-z]|FILE#|cvma (${commands.map(([, name]) => name).join("|")})\\b`,
  );
  const named = (readdirSync("src", { recursive: true }) as string[])
    .filter((name) => /\.tsx?$/.test(name) && !spellsCommand.test(name) && !writesCss.test(name))
    .flatMap((name) => literalsOf(`src/${name}`).map((text) => `${name}: ${text}`))
    .filter((text) => flag.test(text));
  expect(named).toEqual([]);
});

test("an error goes to the field that can mend it", () => {
  expect(fieldAtFault(BOTH_IDS, READ_FIELDS, {})).toBe("id");
  expect(fieldAtFault(BOTH_IDS, READ_FIELDS, { joinId: "jar" })).toBe("joinId");
  const tooMany = concerning("folds", "Use at most 14 folds.");
  expect(fieldAtFault(tooMany, FIT_FIELDS, { seed: "3", folds: "50" })).toBe("folds");
  const message = 'The response "seed" is constant.';
  expect(fieldAtFault({ message }, FIT_FIELDS, { seed: "3" })).toBeUndefined();
});

test("a level is a percentage or a share", () => {
  const intervals = ["90", "99,5", "95 %", "0.99", ""].map((text) => readLevel(text));
  expect(intervals).toEqual([...[0.9, 0.995, 0.95, 0.99].map((interval) => ({ interval })), {}]);
  for (const text of ["1", "100", "0", "0.5%", "most"])
    expect(readLevel(text).problem).toMatch("percentage");
});
