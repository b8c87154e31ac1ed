// Reads a file through the instruments' formats alone, and builds small files of each.

import { openBytes } from "../../src/io/bytes/source";
import { INSTRUMENT_FORMATS } from "../../src/io/formats/instruments/list";

export const asBytes = (file) => (typeof file === "string" ? Buffer.from(file) : file);

export function formatOf(file) {
  const bytes = asBytes(file);
  return INSTRUMENT_FORMATS.find((format) => format.matches(bytes.subarray(0, 4096), bytes.length));
}

export async function readScans(file, format = formatOf(file)) {
  const context = { dialect: {}, isJoined: false, asFormat1: false, notes: [], warnings: [] };
  const { samples } = await format.read(await openBytes(asBytes(file)), context);
  const tables = [samples].flat();
  const [{ ids, columns, curve }] = tables;
  const [grid, values] = [Array.from(curve.grid), Array.from(curve.values)];
  return { ...context, tables, ids, columns, grid, values, units: curve.units };
}

const WRITERS = {
  u8: ["setUint8", 1],
  u16: ["setUint16", 2],
  u32: ["setUint32", 4],
  f32: ["setFloat32", 4],
  f64: ["setFloat64", 8],
};

/** Each field is an offset and a text, or an offset, a type and numbers. */
export function packed(length, fields, isLittle = true) {
  const bytes = Buffer.alloc(length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  for (const [at, type, ...numbers] of fields) {
    if (numbers.length === 0) bytes.write(type, at, "latin1");
    for (const [place, value] of numbers.entries()) {
      const [write, size] = WRITERS[type];
      view[write](at + place * size, value, isLittle);
    }
  }
  return bytes;
}

export const floats = (...values) => packed(4 * values.length, [[0, "f32", ...values]]);

export const jcampBlock = (title, ...lines) =>
  [`##TITLE=${title}`, "##JCAMP-DX=4.24", ...lines, "##END=", ""].join("\n");

export const evenTable = (points, ...lines) => [
  "##FIRSTX=1",
  `##LASTX=${points}`,
  `##NPOINTS=${points}`,
  "##XYDATA=(X++(Y..Y))",
  ...lines,
];

export function opusParameters(parameters) {
  const items = Object.entries(parameters).map(([name, value]) => {
    const item = (kind, field) => packed(40, [[0, name], [4, "u16", kind, 16], field]);
    if (typeof value === "string") return item(2, [8, value]);
    return ["NPT", "DPF"].includes(name) ? item(0, [8, "u32", value]) : item(1, [8, "f64", value]);
  });
  return Buffer.concat([...items, packed(8, [[0, "END"]])]);
}

/** Each block is a type and a body. */
export function opusFile(...blocks) {
  const start = 24 + 12 * blocks.length;
  let end = start;
  const entries = blocks.map(([type, body], place) => {
    end += body.length;
    return [24 + 12 * place, "u32", type, body.length / 4, end - body.length];
  });
  const counts = [12, "u32", 24, blocks.length, blocks.length];
  const header = packed(start, [[0, "\n\n\xfe\xfe"], counts, ...entries]);
  return Buffer.concat([header, ...blocks.map(([, body]) => body)]);
}

/** A block of three values, and the block of its parameters. */
export const opusSpectrum = (type, body = floats(1, 2, 3), more = {}) => [
  [type, body],
  [type + 16, opusParameters({ NPT: 3, FXV: 30, LXV: 10, DXU: "WN", ...more })],
];

/** Each spectrum has a title, the ends of its grid, and three values. */
export function omnicGroup(...spectra) {
  const start = 304 + 48 * spectra.length;
  const fields = spectra.flatMap(({ title, ends, values }, place) => {
    const [entry, at] = [304 + 48 * place, start + 300 * place];
    return [
      [entry, "u16", 2],
      [entry + 2, "u32", at, 24],
      [entry + 16, "u16", 3],
      [entry + 18, "u32", at + 24, 12],
      [entry + 32, "u16", 107],
      [entry + 34, "u32", at + 36, 264],
      [at + 4, "u32", 3, 3, 16],
      [at + 16, "f32", ...ends, ...values],
      [at + 36, title],
    ];
  });
  const header = [
    [0, "Spectral Data File"],
    [294, "u16", 3 * spectra.length],
  ];
  return packed(start + 300 * spectra.length, [...header, ...fields]);
}

export const asdFile = (version, ...more) =>
  packed(522, [
    [0, version],
    [191, "f32", 350, 1],
    [204, "u16", 2],
    [484, "f32", 1, 3],
    [510, "u16", 2],
    [514, "f32", 4, 0],
    ...more,
  ]);

/** Three records on two segments, of which the second record is deleted. */
export const fossFile = (...more) =>
  packed(896 + 3 * 528, [
    [0, "u16", 2, 2, 1, 3, 2],
    [160, "u16", 2, 2, 1],
    [202, "u16", 1],
    [204, "f32", 400, 1100],
    [232, "f32", 2, 2],
    [384, "fat"],
    [400, "time"],
    ...["a", "b", "c"].flatMap((name, record) => [
      [896 + 512 * record, name],
      [896 + 512 * record + 15, "u8", record % 2],
      [896 + 512 * record + 256, "f32", record, 1, 2],
      [896 + 512 * record + 384, "f32", 6.1 * record, 7],
    ]),
    ...more,
  ]);

export const sedFile = (...rows) =>
  [
    "Comment: ",
    "Version: 2.2",
    "File Name: \\a\\leaf.sed",
    "Channels: 2",
    "Data:",
    ...rows,
    "",
  ].join("\r\n");

export const sigFile = (...rows) =>
  ["/*** Spectra Vista SIG Data ***/", "name= leaf.sig", "data= ", ...rows, ""].join("\r\n");

/** One small file for each reader, and for each way through it that no public sample takes. */
export const BUILT = {
  jcamp: jcampBlock("a", ...evenTable(8, "1 A0KU", "4 A6%T", "6 A6?-3")),
  ntuples: jcampBlock(
    "a",
    "##NTUPLES=NMR SPECTRUM",
    "##SYMBOL=X, R, I, N",
    "##VAR_DIM=3, 3, 3, 2",
    "##UNITS=HZ, ARBITRARY UNITS, ARBITRARY UNITS",
    "##FIRST=30, 2, 4, 1",
    "##LAST=10, 6, 6, 2",
    "##FACTOR=1, 2, 1, 1",
    "##PAGE=N=1",
    "##DATA TABLE=(X++(R..R)), XYDATA",
    "30ABC",
    "##PAGE=N=2",
    "##DATA TABLE=(X++(I..I)), XYDATA",
    "30DEF",
    "##END NTUPLES=NMR SPECTRUM",
  ),
  opusSeries: opusFile(
    ...opusSpectrum(
      0x10100f,
      packed(64, [
        [4, "u32", 2, 24, 12, 8],
        [24, "f32", 1, 2, 3, 9, 9, 4, 5, 6],
      ]),
    ),
  ),
  bigEndianSpc: packed(
    550,
    [
      [0, "u8", 1, 0x4c, 0, 15],
      [4, "u32", 3],
      [8, "f64", 1, 3],
      [28, "u8", 2, 129],
      [544, "u16", 1, 2, -2],
    ],
    false,
  ),
  // Its directory lists the second subfile first.
  spcWithOwnGrids: packed(632, [
    [0, "u8", 196, 0x4b, 0, 128],
    [4, "u32", 608],
    [24, "u32", 2],
    [528, "u32", 2],
    [544, "f32", 1, 2, 10, 20],
    [576, "u32", 2],
    [592, "f32", 3, 4, 30, 40],
    [608, "u32", 560, 48, 0, 512, 48, 0],
  ]),
  omnic: omnicGroup(
    { title: "a", ends: [1, 3], values: [1, NaN, 3] },
    { title: "b", ends: [2, 4], values: [4, 5, 6] },
  ),
  fsm: packed(186, [
    [0, "PEPEDataSet - 4DConst3DInterval"],
    [44, "u16", 5100, 108, 0, 2],
    [78, "f64", 4000, 3998],
    [134, "u32", 2, 1, 2],
    [158, "u16", 5105, 8],
    [164, "f32", 1, 2],
    [172, "u16", 5105, 8],
    [178, "f32", 3, 4],
  ]),
  perkinElmerText: [
    "PE UV       SUBTECH     SPECTRUM    ASCII       PEDS        4.00",
    ...["-1", "GLASS.SP", "17/06/03", "10:11:12.00"],
    ...["#GR", "NM", "%T", "1.0", "0.0", "501", "-1", "2", "8"],
    ...["#DATA", "501,0\t90,5", "500,0\t91,5", ""],
  ].join("\r\n"),
  asd: asdFile("as7", [492, "u16", 0xffff]),
  foss: fossFile(),
  sed: sedFile("Wvl\tNorm. DN (Ref.)\tNorm. DN (Target)", "350\t8\t2", "351\t8\t4"),
  sig: sigFile(...[960, 980, 1000, 970, 990, 1010].map((nm, row) => `${nm} 1 1 ${row}0`)),
};
