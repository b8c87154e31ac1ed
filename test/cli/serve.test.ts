import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import { parseModel, predict } from "../../src/index";
import { scratchFolder } from "../support/command";
import { readJson } from "../support/data";
import { evenTable, floats, jcampBlock, packed } from "../support/instruments";
import { admitted, ask, rawClient, replyTo, startServe } from "../support/service";
import { workbookOf } from "../support/workbooks";

const FORMATS = "test/fixtures/formats";
const SAVED = ["v1-every-term", "v1-slim", "v2-classes", "v2-every-term", "v2-transferred"];
const { folder, path, write, cvma } = scratchFolder();
mkdirSync(path("models"));
for (const name of SAVED) copyFileSync(`${FORMATS}/${name}.json`, path(`models/${name}.json`));
cvma(`fit ${resolve("examples/tecator/train.csv")} --response fat --out fat.json`);
copyFileSync(path("fat.json"), path("matière grasse 5%.json".normalize("NFD")));

const served = await startServe(
  folder,
  "fat.json",
  "matière grasse 5%.json".normalize("NFD"),
  "models",
);
afterAll(() => served.stop());
const { url } = served;
const { port } = new URL(url);
const FAT = `${url}/models/fat/predict`;

const ALL = readFileSync("examples/tecator/test.csv", "utf8");
const [header, ...rows] = ALL.trim()
  .split("\n")
  .map((line) => line.split(","));
const csv = (lines) => [header, ...lines].map((cells) => `${cells}\n`).join("");
const ONE = csv(rows.slice(0, 1));
const grid = header.slice(4).map(Number);
const spectra = rows.map((cells) => cells.slice(4).map(Number));
const dataOf = (values, columns) => JSON.stringify({ columns, curves: { grid, values } });
const printed = (file, flags = "", input) =>
  cvma(`predict fat.json ${file} --json ${flags}`, { input }).stdout;

test("it says that it is up, on loopback, and what each model takes", async () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(await ask(`${url}/health`)).toMatchObject({ status: 200, json: { status: "ok" } });
  const { models } = (await ask(`${url}/models`)).json;
  expect(models.map(({ name }) => name)).toEqual(["fat", "matière grasse 5%", ...SAVED]);
  expect(models[0]).toEqual({
    name: "fat",
    response: "fat",
    inputs: { curves: [{ name: "", kind: "dense", grid }], scalars: [] },
    checksum: readJson(path("fat.json")).checksum,
  });
  const named = (wanted) => models.find(({ name }) => name === wanted);
  expect(named("v1-slim").checksum).toBe(readJson(`${FORMATS}/v1-slim.json`).checksum);
  expect(named("v2-classes").classes).toEqual(["lean", "middling", "rich"]);
  expect(named("v2-every-term").inputs.scalars).toEqual([
    { name: "x1" },
    { name: "x2" },
    { name: "site", levels: ["a", "c", "Öl"] },
  ]);
  expect(named("v2-transferred").inputs.curves[0].grid).toEqual(
    readJson(`${FORMATS}/v2-transferred.json`).predictor.curves[0].instrument.grid,
  );
});

describe("the answer is what predict --json prints", () => {
  const scans = csv([0, 0, 1, 1].map((row) => rows[row]));
  test.each([
    ["one row", ONE, "interval=0.9", "--interval 0.9"],
    ["many rows", ALL, "interval=0.8&widths=constant", "--interval 0.8 --widths constant"],
    ["a specification", ALL, "spec=10:20&distances", "--spec 10:20 --distances"],
    ["other columns", ONE, "keep=water,fat&id=protein", "--keep water,fat --id protein"],
    ["a few scans", scans, "average=true", "--average"],
    ["many scans", csv([...rows, ...rows]), "average", "--average"],
    ["decimal commas", ONE.replaceAll(",", ";").replaceAll(".", ","), "", ""],
    ["UTF-16", Buffer.from(`\uFEFF${ONE}`, "utf16le"), "separator=,", "--separator ,"],
    ["gzip", gzipSync(ALL), "", ""],
    ["a workbook", workbookOf({ rows: [header, ["a", 1, 2, 3, ...spectra[0]]] }), "", ""],
  ])("for %s", async (_, body, query, flags) => {
    const { status, text } = await ask(`${FAT}?${query}`, body);
    expect([status, text]).toEqual([200, printed("-", flags, body)]);
  });

  const spcHead = [
    [0, "u8", 0, 0x4b, 0, 128],
    [4, "u32", 100],
    [8, "f64", 850, 1050],
    [513, "u8", 128],
  ];
  const table = evenTable(100, `850 ${spectra[0].join(" ")}`).map((line) =>
    line.replace(/FIRSTX=.*/, "FIRSTX=850").replace(/LASTX=.*/, "LASTX=1050"),
  );
  test.each([
    ["a.spc", Buffer.concat([packed(544, spcHead), floats(...spectra[0])])],
    ["a.jdx", jcampBlock("a", ...table)],
    ["a.txt", grid.map((position, point) => `${position}\t${spectra[0][point]}\n`).join("")],
  ])("for the scan %s, under its name", async (name, body) => {
    const { json, text } = await ask(`${FAT}?name=${name}`, body);
    expect(text).toBe(printed(write(name, body)));
    expect(json.prediction[0]).toBeCloseTo(Number(rows[0][1]), -1);
  });
});

describe("the library's data as JSON", () => {
  const model = parseModel(readFileSync(path("fat.json"), "utf8"));

  test.each([1, 43])("of %i rows gives the answer of the same table", async (count) => {
    const ids = rows.slice(0, count).map(([id]) => id);
    const expected = (await ask(`${FAT}?spec=10:20`, csv(rows.slice(0, count)))).text;
    const some = spectra.slice(0, count);
    const packing = { headers: { "content-encoding": "gzip" } };
    for (const reply of [
      await ask(`${FAT}?spec=10:20`, dataOf(some, { id: ids })),
      await ask(`${FAT}?spec=10:20`, dataOf(some.flat(), { id: ids })),
      await ask(`${FAT}?spec=10:20`, gzipSync(dataOf(some, { id: ids })), packing),
    ])
      expect(reply.text).toBe(expected);
  });

  test("has null for a missing point", async () => {
    const values = [spectra[0].with(7, null)];
    const { prediction, flag } = predict(model, { curves: { grid, values } });
    expect(flag[0]).toContain("filled in");
    for (const sent of [values, values.flat()])
      expect((await ask(FAT, dataOf(sent))).json).toMatchObject({
        prediction: [...prediction],
        flag,
      });
  });

  test.each(SAVED)("gives the library's numbers for the saved model %s", async (name) => {
    const saved = parseModel(readFileSync(`${FORMATS}/${name}.json`, "utf8"));
    const { inputs } = (await ask(`${url}/models`)).json.models.find((one) => one.name === name);
    for (const count of [1, 20]) {
      const each = (make) => Array.from({ length: count }, (_, row) => make(row));
      const data = {
        columns: Object.fromEntries(
          inputs.scalars.map(({ name, levels }) => [name, each((row) => levels?.[0] ?? row / 20)]),
        ),
        curves: inputs.curves.map(({ name, grid }) => ({
          name,
          grid,
          values: each((row) => grid.map((_, point) => 2 + Math.sin(row + point / 9))),
        })),
      };
      const { prediction, lower, set, flag } = JSON.parse(
        JSON.stringify(predict(saved, data, { interval: 0.9 })),
      );
      const { json } = await ask(
        `${url}/models/${name}/predict?interval=0.9`,
        JSON.stringify(data),
      );
      expect(prediction).not.toContain(null);
      expect([json.prediction, json.lower, json.set, json.flag]).toEqual([
        prediction,
        lower,
        set,
        flag,
      ]);
    }
  });

  test("is not taken for a table whose header starts with a bracket", async () => {
    expect((await ask(FAT, ONE.replace("id", "{id}"))).json.prediction).toHaveLength(1);
  });
});

test.each([
  ["an empty", csv, [...rows[0].slice(0, 4), ...grid.map(() => "")], rows[1]],
  ["a garbled", csv, rows[0].with(9, "x"), rows[1]],
  ["a null", dataOf, grid.map(() => null), spectra[1]],
  ["a short", dataOf, spectra[0].slice(1), spectra[1]],
])("%s spectrum alone gets null and the flag that it gets in a batch", async (_, as, bad, good) => {
  const [alone, batch] = [await ask(FAT, as([bad])), await ask(FAT, as([bad, good]))];
  expect(batch.json.flag).toEqual([expect.stringMatching(/^no prediction/), ""]);
  expect(alone).toMatchObject({
    status: 200,
    json: { prediction: [null], flag: [batch.json.flag[0]] },
  });
});

test("a name with spaces and accents is found in either spelling", async () => {
  for (const form of ["NFC", "NFD"]) {
    const name = encodeURIComponent("matière grasse 5%".normalize(form));
    expect((await ask(`${url}/models/${name}/predict`, ONE)).text).toBe((await ask(FAT, ONE)).text);
  }
});

describe("bad input gets its status and the error's JSON", () => {
  const asJson = { headers: { "content-type": "application/json" } };
  const asForm = { headers: { "content-type": "multipart/form-data; boundary=a" } };
  const offGrid = (count) => `id,1,2,3\n${"a,4,5,7\n".repeat(count)}`;
  test.each([
    ["/models/fatt/predict", ONE, 404, "unknown-model", 'Did you mean "fat"?'],
    ["/models/%E0/predict", ONE, 404, "unknown-model", "%E0"],
    ["/models/constructor/predict", ONE, 404, "unknown-model", '"v1-slim"'],
    ["/fat.json", undefined, 404, "unknown-route", "GET /models"],
    ["/models/fat/predict", undefined, 405, "wrong-method", "takes POST"],
    ["/models", ONE, 405, "wrong-method", "takes GET"],
    ["?intervl=0.9", ONE, 400, "unknown-option", '"intervl". Did you mean "interval"?'],
    ["?join=fat.json", ONE, 400, "unknown-option", '"join"'],
    ["?interval=0.9&interval=0.9", ONE, 400, "invalid-option", "interval is repeated"],
    ["?interval=90", ONE, 400, "invalid-option", "The parameter interval must be"],
    ["?average=maybe", ONE, 400, "invalid-option", "true or false"],
    ["?widths=constant", ONE, 400, "conflicting-options", "Add ?interval=0.9."],
    ["?keep=ash", ALL, 400, "missing-column", '"ash"'],
    ["?average", dataOf([spectra[0]]), 400, "missing-column", "needs ids"],
    ["?decimal=,", dataOf([spectra[0]]), 400, "invalid-data", "Leave out decimal"],
    ["?", "", 400, "invalid-data", "empty"],
    ["?", offGrid(1), 400, "grid-mismatch", "the parameter samples"],
    ["?", offGrid(20), 400, "grid-mismatch", "the parameter samples"],
    ["?", ONE.replaceAll("\n", ""), 400, "invalid-table", "--data-binary"],
    ["?", `id,${grid}.1,3`, 400, "invalid-table", "--data-binary"],
    ["?", gzipSync(ALL).subarray(0, 999), 400, "invalid-table", "cut short"],
    ["?", '{"curves": NaN}', 400, "invalid-data", "null for a missing value"],
    ["?", '{"interval": 0.9}', 400, "invalid-data", "Options go in the URL"],
    ["?", dataOf([spectra[0]], { id: [1, 2] }), 400, "invalid-data", "one value for each curve"],
    ["?", dataOf([spectra[0]], { id: [[1]] }), 400, "invalid-data", "a number or text"],
    ["?", "[[1, 2]]", 400, "invalid-data", "{columns, curves}", asJson],
    ["?", '[{"850": 2}]', 400, "invalid-data", "{columns, curves}"],
    ["?", ONE, 415, "unsupported-body", "--data-binary", asForm],
    ["?", ONE, 415, "unsupported-body", "gzip", { headers: { "content-encoding": "br" } }],
  ])("%s (case %#)", async (address, body, status, code, mention, options) => {
    const reply = await ask((address[0] === "?" ? FAT : url) + address, body, options);
    expect(reply).toMatchObject({
      status,
      json: { code, message: expect.stringContaining(mention) },
    });
    expect(reply.text).not.toContain(folder);
  });
});

test("only the names of loopback are answered, and no other site is given leave", async () => {
  const statusFor = async (host) =>
    (await ask(`${url}/models`, undefined, { headers: { host } })).status;
  for (const name of ["localhost", "LOCALHOST", "127.0.0.1", "[::1]"])
    expect(await statusFor(`${name}:${port}`)).toBe(200);
  for (const host of [
    `site.example:${port}`,
    `localhost.example:${port}`,
    "localhost:1",
    "localhost",
  ])
    expect(await statusFor(host)).toBe(403);
  const headers = { origin: "https://site.example", "access-control-request-method": "POST" };
  const replies = [
    await ask(FAT, ONE, { headers }),
    await ask(FAT, undefined, { method: "OPTIONS", headers }),
  ];
  expect(replies[1]).toMatchObject({ status: 405, headers: { allow: "POST" } });
  for (const reply of replies) expect(Object.keys(reply.headers).join()).not.toContain("access-");
});

test("each answer has its warnings in a header, and the log has each kind once", async () => {
  const own = await startServe(folder, "fat.json");
  const post = (body) => ask(`${own.url}/models/fat/predict`, body);
  expect((await post(ONE)).headers["cvma-warnings"]).toBeUndefined();
  for (const _ of [1, 2, 3]) {
    const { headers } = await post(csv([rows[0].with(9, "脂肪")]));
    expect(JSON.parse(headers["cvma-warnings"])).toEqual([
      { code: "unpredicted-rows", message: expect.stringContaining("脂肪") },
    ]);
  }
  expect((await own.stop()).log.match(/^warning: fat: No prediction/gm)).toHaveLength(1);
});

test("what cannot be served is refused at the start", () => {
  for (const [words, mention] of [
    ["models models/v1-slim.json", 'both be served as "v1-slim"'],
    [`fat.json --port ${port}`, `Port ${port} is in use`],
    ["fat.json --port 70000", "--port must be"],
    ["fat.json --host=", "--host must be an address"],
    [write("one.csv", ONE), "one.csv: This is not a cvma model"],
  ]) {
    expect(cvma(`serve ${words}`)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(mention),
    });
  }
});

describe.skipIf(process.platform === "win32")("on a signal", () => {
  test.each(["SIGTERM", "SIGINT"])("%s, it answers open requests and exits", async (signal) => {
    const own = await startServe(folder, "fat.json");
    const silent = await rawClient(own.url);
    const idle = await rawClient(
      own.url,
      `GET /health HTTP/1.1\r\nHost: ${new URL(own.url).host}\r\n\r\n`,
    );
    await once(idle.socket, "data");
    const open = await admitted(`${own.url}/models/fat/predict`, ALL.length);
    const stopped = own.stop(signal);
    await Promise.all([silent.heard, idle.heard]);
    await expect(ask(`${own.url}/health`)).rejects.toThrow(/ECONNRE/);
    expect((await replyTo(open.end(ALL))).text).toBe((await ask(FAT, ALL)).text);
    expect((await stopped).status).toBe(0);
  });

  test("a second one ends it at once", async () => {
    const own = await startServe(folder, "fat.json");
    const silent = await rawClient(own.url);
    await admitted(`${own.url}/models/fat/predict`, 10);
    own.child.kill("SIGTERM");
    await silent.heard;
    expect((await own.stop("SIGINT")).killedBy).toBe("SIGINT");
  });
});

test.skipIf(spawnSync("curl", ["--version"]).error)("the manual's requests work with curl", () => {
  const curl = (...words) =>
    execFileSync("curl", ["-s", "--noproxy", "*", ...words], { encoding: "utf8" });
  write("new.csv", ONE);
  expect(JSON.parse(curl("--data-binary", `@${path("new.csv")}`, `${FAT}?interval=0.9`))).toEqual(
    JSON.parse(printed("-", "--interval 0.9", ONE)),
  );
  expect(
    JSON.parse(curl("--data-binary", `@${path("new.csv")}`, `${FAT}?widths=constant`)),
  ).toEqual({
    code: "conflicting-options",
    message: "The parameter widths needs an interval. Add ?interval=0.9.",
    remedies: [{ option: "widths" }, { option: "interval", value: 0.9 }],
  });
});
