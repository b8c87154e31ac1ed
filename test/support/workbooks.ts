// Workbooks written by hand, so that a test can give a cell any form.
import { strToU8, zipSync } from "fflate";

const TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function links(list) {
  const lines = list.map(
    ([type, target], index) =>
      `<Relationship Id="id${index}" Type="${TYPES}/${type}" Target="${target}"/>`,
  );
  return `<Relationships>${lines.join("")}</Relationships>`;
}

/** Formats are built-in ids or codes. The style of the first is 1. */
function stylesOf(formats) {
  const idOf = (format, index) => (typeof format === "number" ? format : 164 + index);
  const codes = formats.map((format, index) =>
    typeof format === "number"
      ? ""
      : `<numFmt numFmtId="${idOf(format, index)}" formatCode="${format.replaceAll('"', "&quot;")}"/>`,
  );
  const styles = formats.map((format, index) => `<xf numFmtId="${idOf(format, index)}"/>`);
  return `<styleSheet><numFmts>${codes.join("")}</numFmts>
    <cellStyleXfs><xf numFmtId="9"/></cellStyleXfs>
    <cellXfs><xf numFmtId="0"/>${styles.join("")}</cellXfs>
    <dxfs><dxf><numFmt numFmtId="164" formatCode="General"/></dxf></dxfs></styleSheet>`;
}

/** A cell is a number, a text, its own XML, or null. */
function cellOf(cell) {
  if (cell === null) return "<c/>";
  if (typeof cell === "number") return `<c><v>${cell}</v></c>`;
  return cell.startsWith("<") ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
}

/** A row is a list of cells, or its own XML. */
function sheetOf({ rows = [], merges = [], isChart }) {
  if (isChart) return "<chartsheet/>";
  const lines = rows.map((row) =>
    typeof row === "string" ? row : `<row>${row.map(cellOf).join("")}</row>`,
  );
  const ranges = merges.map((range) => `<mergeCell ref="${range}"/>`);
  return `<worksheet><sheetData>${lines.join("")}</sheetData><mergeCells>${ranges.join("")}</mergeCells></worksheet>`;
}

export function styled(style, value) {
  return `<c s="${style}"><v>${value}</v></c>`;
}

/** `sheets` is one sheet or a list. */
export function workbookFiles(sheets, { formats = [], strings = [], properties = "" } = {}) {
  const all = [sheets].flat();
  const tabs = all.map(
    ({ name = "Data", state = "visible" }, index) =>
      `<sheet name="${name}" state="${state}" r:id="id${index}"/>`,
  );
  return {
    "_rels/.rels": links([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook>${properties}<sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links([
      ...all.map(({ isChart }, index) => [isChart ? "chartsheet" : "worksheet", `s${index}.xml`]),
      ["styles", "/xl/styles.xml"],
      ["sharedStrings", "../xl/strings.xml"],
    ]),
    "xl/styles.xml": stylesOf(formats),
    "xl/strings.xml": `<sst>${strings.map((text) => `<si>${text}</si>`).join("")}</sst>`,
    ...Object.fromEntries(all.map((sheet, index) => [`xl/s${index}.xml`, sheetOf(sheet)])),
  };
}

export function zipped(files, level = 6) {
  const entries = Object.entries(files).map(([name, text]) => [name, strToU8(text)]);
  return zipSync(Object.fromEntries(entries), { level, mtime: "2020-01-01" });
}

export function workbookOf(sheets, options) {
  return zipped(workbookFiles(sheets, options));
}
