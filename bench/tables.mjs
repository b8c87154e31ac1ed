// Results as Markdown tables.
const NAMES = {
  wasm: "WebAssembly",
  js: "our JS",
  "ml-matrix": "ml-matrix",
  numpy: "NumPy",
  r: "R",
  chromium: "Chromium",
  first: "the first release",
  second: "release 0.2",
  command: "cvma fit, then cvma predict",
  limit: "the f64x2 limit",
};
const COLUMNS = ["wasm", "js", "ml-matrix", "numpy", "r"];
/** Other uses of the WebAssembly. */
const OWN_ROWS = ["chromium", "first", "second", "command"];

const digits = (value) => String(Number(value.toPrecision(value < 1 ? 2 : 3)));

export function duration(seconds) {
  if (seconds >= 1) return `${digits(seconds)} s`;
  return seconds >= 1e-3 ? `${digits(seconds * 1e3)} ms` : `${digits(seconds * 1e6)} µs`;
}

export function markdown(header, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  return [line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n");
}

export function timesTable(races) {
  const cell = ({ low, median, high }) =>
    `${duration(median)} ±${Math.round((50 * (high - low)) / median)}%`;
  const rows = races.flatMap(({ name, times }) => [
    [name, ...COLUMNS.map((contender) => (times[contender] ? cell(times[contender]) : ""))],
    ...OWN_ROWS.filter((contender) => times[contender]).map((contender) => [
      `the same, by ${NAMES[contender]}`,
      ...COLUMNS.map((column) => (column === "wasm" ? cell(times[contender]) : "")),
    ]),
  ]);
  return markdown(["work", ...COLUMNS.map((contender) => NAMES[contender])], rows);
}

/** The races of a family become one, with the geometric means of their times. */
function withFamiliesJoined(races) {
  const families = new Map(races.map((race) => [race.family ?? race.name, race]));
  return [...families].map(([name, { times, targets }]) => {
    const members = races.filter((race) => (race.family ?? race.name) === name);
    const meanOf = (contender) =>
      members.reduce((product, race) => product * race.times[contender].median, 1) **
      (1 / members.length);
    const means = Object.keys(times).map((contender) => [contender, { median: meanOf(contender) }]);
    const label = members[0].family ? `${name} of ${members.length}` : name;
    return { name: label, targets, times: Object.fromEntries(means) };
  });
}

export function ratiosTable(races) {
  const bar = (ratio, wanted) =>
    wanted ? `${digits(wanted)}×: ${ratio >= wanted ? "met" : "**missed**"}` : "";
  const rows = withFamiliesJoined(races).flatMap(({ name, times, targets = {} }) =>
    Object.entries(targets).map(([rival, [floor, aim]]) => {
      if (!times[rival]) return [name, NAMES[rival], "skipped", "", ""];
      const ratio = times[rival].median / times.wasm.median;
      return [name, NAMES[rival], `${digits(ratio)}×`, bar(ratio, floor), bar(ratio, aim)];
    }),
  );
  return markdown(["work", "against", "speed", "floor", "aim"], rows);
}

export function growthTable(results) {
  const megabytes = (before, after) => `${Math.round(before)} to ${Math.round(after)} MB`;
  return markdown(
    ["growth", "time", "ratio", "peak memory", "the data's size", "the model's"],
    results.map(({ name, before, after }) => [
      name,
      `${duration(before.seconds)} to ${duration(after.seconds)}`,
      `${digits(after.seconds / before.seconds)}×`,
      megabytes(before.peakMb, after.peakMb),
      megabytes(before.dataMb, after.dataMb),
      `${digits(before.modelMb)} to ${digits(after.modelMb)} MB`,
    ]),
  );
}
