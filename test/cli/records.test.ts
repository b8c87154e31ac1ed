import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import { fit, parseModel, serializeModel } from "../../src/index";
import { modelChecksum } from "../../src/model/format/checksum";
import { fitChecks } from "../../src/options/fit-options";
import { dialectChecks, meaningChecks } from "../../src/options/layout";
import { report } from "../../src/report/report";
import { asCsv, plantedClasses } from "../support/classes";
import { COMMAND, scratchFolder } from "../support/command";
import { mixtures } from "../support/spectra";

const { folder, path, write, cvma } = scratchFolder();
const read = (name) => readFileSync(path(name), "utf8");
const saved = (name) => JSON.parse(read(name));

function shell(line) {
  const script = `cvma() { "${process.execPath}" "${COMMAND}" "$@"; }; ${line}`;
  const { status, stderr } = spawnSync("sh", ["-c", script], { cwd: folder, encoding: "utf8" });
  expect(status, stderr).toBe(0);
}

function rowsOf(name) {
  const [header, ...lines] = read(name)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(header.map((key, k) => [key, cells[k]])));
}

const data = mixtures(40);
const { y } = data.columns;
const each = (cell) => y.map((value, row) => cell(row, value));
const AWKWARD = ['"Oslo, 3"', "@home", "it's $HOME", '"""q"""'];
const id = each((row) => AWKWARD[row] ?? `S${row}`);
const columns = {
  id,
  y,
  y1: each((row, value) => value + 0.01 * (row % 3)),
  y2: each((row, value) => value - 0.01 * (row % 4)),
  '"mass, dry"': each((row) => (row * 7) % 11),
  site: each((row) => row % 3),
  pair: each((row) => `P${row >> 1}`),
  tray: each((row) => `T${row >> 3}`),
  kind: each((_, value) => Number(value > 10)),
};
write("train.csv", asCsv({ ...data, columns }));

describe("--residuals", () => {
  it("lists every row of a large slim fit, with the errors of its summary", () => {
    write("large.csv", asCsv(mixtures(5100)));
    cvma("fit large.csv --response y --candidates nested --slim --residuals r.csv --out m.json");
    const residuals = rowsOf("r.csv").map(({ residual }) => Number(residual));
    expect(residuals).toHaveLength(5100);
    expect(Math.hypot(...residuals) / Math.sqrt(5100)).toBeCloseTo(
      saved("m.json").summary.error.rmse,
      10,
    );
    expect(read("m.json")).not.toMatch(/heldOut|listsRows/);
  });

  it("marks rows that were set aside, and writes limits, for several responses", () => {
    const wrong = each((row, value) => (row === 5 ? 90 : value));
    const low = each((_, value) => (value < 9.3 ? "<9.3" : value));
    write("several.csv", asCsv({ ...data, columns: { wrong, low, y } }));
    cvma("fit several.csv --response wrong,low,y --anonymous --residuals r.csv");
    const rows = rowsOf("r.csv");
    expect(rows).toHaveLength(120);
    expect(rows[5]).toMatchObject({
      response: "wrong",
      row: "6",
      measured: "90",
      setAside: "true",
    });
    expect(rows[6].setAside).toBe("false");
    const limits = rows.filter(({ measured }) => measured === "<9.3");
    expect(limits).toHaveLength(y.filter((value) => value < 9.3).length);
    for (const { prediction, residual } of limits)
      expect(residual).toBe(prediction > 9.3 ? String(prediction - 9.3) : "");
  });

  it("gives labels for classes", () => {
    write("classes.csv", asCsv(plantedClasses({ a: 15, b: 15 }, { gap: 0.08 })));
    cvma("fit classes.csv --response kind --residuals r.csv --out m.json");
    const rows = rowsOf("r.csv");
    const right = rows.filter(({ measured, prediction }) => measured === prediction);
    expect(right.length / 30).toBeCloseTo(saved("m.json").summary.error.accuracy, 10);
    expect(right).toEqual(rows.filter(({ residual }) => residual < 0.5));
  });

  it("replaces neither an input nor the model", () => {
    expect(cvma("fit train.csv --response y --residuals train.csv").stderr).toMatch(/is an input/);
    expect(cvma("fit train.csv --response y --residuals a --out ./a").stderr).toMatch(/both name/);
  });
});

describe("the record", () => {
  it("has the saved file's checksum, however the model is held", () => {
    for (const slim of [false, true]) {
      const model = fit(data, { response: "y", candidates: "nested", slim, exclude: [3] });
      const text = serializeModel(model);
      const held = [model, parseModel(text), JSON.parse(text), structuredClone(model)];
      for (const one of held) expect(modelChecksum(one)).toBe(JSON.parse(text).checksum);
    }
    cvma("fit train.csv --response y --candidates nested --out m.json");
    const { checksum } = saved("m.json");
    for (const command of ["predict", "monitor"])
      expect(JSON.parse(cvma(`${command} m.json train.csv --json`).stdout).checksum).toBe(checksum);
    cvma("monitor m.json train.csv --out charts.html");
    expect(read("charts.html")).toContain(checksum);
    expect(report(saved("m.json"))).toContain(checksum);
  });

  it("shows notes as text, and refuses what is no note", () => {
    const options = { response: "y", candidates: "nested" };
    const page = report(fit(data, { ...options, note: { "<i>": "<script>1</script>" } }));
    expect(page).toContain("<dt>&lt;i&gt;</dt><dd>&lt;script&gt;1&lt;/script&gt;</dd>");
    for (const note of ["text", { a: 1 }, { "a=b": "c" }])
      expect(() => fit(data, { ...options, note })).toThrow(/note/);
    expect(cvma("fit train.csv --response y --note a=1 --note a=2").stderr).toMatch(/once/);
  });
});

describe("the command to repeat a fit", () => {
  const EXCLUDE = `--exclude '"Oslo, 3",@@home,it'\\''s $HOME,"""q"""'`;
  write("listed.json", '[{"components": [1, 2]}, {"components": [1], "tau": null}]');
  write("scans.csv", asCsv({ ...data, columns: { id } }));
  write("lab.csv", ["code;y", ...each((row, value) => `${id[row]};${value}`)].join("\n"));
  write("bare.csv", asCsv({ ...data, columns: {} }));
  write("values.csv", ["y", ...y].join("\n"));
  const observed = data.curves.values.flatMap((curve, row) =>
    curve.map((value, t) => `S${row},${t},${value},${y[row]}`),
  );
  write("long.csv", ["sample,t,level,y", ...observed].join("\n"));
  const CASES = [
    [
      "train.csv",
      `--response y ${EXCLUDE} --note 'by=O'\\''Hara, "A" = $(x) <b>' --note 'two=a\nb' --no-robust --no-batch --bounds=-5: --seed 4 --top 1 --scalars '"mass, dry",site' --categorical site`,
    ],
    [
      "train.csv",
      `--response y ${EXCLUDE} --slim --candidates nested --components 3 --min-components 2 --group pair --batch tray --folds 4 --split contiguous --tau 2 --knots 3 --smooth --parsimony --weighting cv --no-retune --backend js --transform log --preprocess crop:2:35,sg:5:2:0`,
    ],
    [
      "train.csv",
      `--response y ${EXCLUDE} --anonymous --no-group --missing 77 --missing 78 --id id --separator , --decimal . --encoding utf-8 --skip 0 --samples rows`,
    ],
    ["train.csv", "--response y --linear"],
    ["train.csv", "--response kind --classes --screen 2 --variance 0.9 --robust"],
    ["train.csv", "--response mean --determinations y1,y2 --candidates listed.json"],
    ["scans.csv", "--response y --join lab.csv --join-id code --candidates nested", "lab.csv"],
    ["bare.csv", "--response y --join values.csv --join-by-row --candidates nested", "values.csv"],
    ["long.csv", "--response y --time t --window 2:30 --curves level --candidates nested"],
  ];

  it.each(CASES)("gives the same file again: %s %s", (train, flags, joined) => {
    shell(`cvma fit ${train} ${flags} --out first.json`);
    const { document } = parseHTML(report(saved("first.json")));
    const [command, listed] = [...document.querySelectorAll("pre")].map((pre) => pre.textContent);
    if (listed) write("candidates.json", listed);
    shell(`${command.replace("TRAIN", train).replace("FILE", joined)} --out again.json`);
    expect(saved("again.json").summary.options).toEqual(saved("first.json").summary.options);
    expect(saved("again.json").checksum).toBe(saved("first.json").checksum);
    if (saved("first.json").summary.options.slim)
      expect(read("first.json")).not.toMatch(/Oslo|home/i);
  });

  it("is tried with every option", () => {
    const tried = CASES.map(([, flags]) => flags)
      .join(" ")
      .replaceAll("--no-", "--");
    const names = Object.keys({ ...fitChecks(), ...meaningChecks(), ...dialectChecks() });
    const flagOf = (name) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    const untried = names.filter((name) => !new RegExp(`${flagOf(name)}( |=|$)`).test(tried));
    // One is no flag, and the others are plain texts, for files of other kinds.
    expect(untried).toEqual(["onProgress", "thousands", "sheet", "variable", "grid"]);
  });
});
