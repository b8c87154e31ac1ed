// What an auditor asks of a model: where it came from, what it holds for, and whether it passed.

import { version } from "../../package.json";
import { counted, describeSpan, listed } from "../core/wording";
import type { DataFile } from "../dataset/data";
import { describeVerdict, TEST_HEADER, testCells } from "../evaluate/describe-verdict";
import { describeAnonymity } from "../model/describe-anonymity";
import { describeTransfer, TRANSFER_HEADER, transferCells } from "../model/describe-transfer";
import type { AnyOpenModel } from "../model/format/model";
import type { AnySummary } from "../model/summary";
import type { Predictor } from "../model/types";
import { type Content, type Html, html, section, table } from "./html";
import { rowTable, unusableRows } from "./row-sections";
import type { AnyTestRows } from "./test-rows";
import { prose } from "./voice";

function describeFiles(files: readonly DataFile[] = []): Content {
  if (files.length === 0) return "not recorded";
  return files.map(
    ({ name, sha256, count }) =>
      html`<div>${name}${count !== undefined && `, ${counted(count, "file")}`}${
        sha256 && html`<br><span class="quiet hash">SHA-256 ${sha256}</span>`
      }</div>`,
  );
}

function describeUnits({ curves }: Predictor): string {
  const known = curves.flatMap(({ name, units }) => {
    const both = [units?.values, units?.grid].filter(Boolean).join(" against ");
    return both ? [`${name ? `${name}: ` : ""}${both}`] : [];
  });
  return known.join("; ") || "not named in the data";
}

export function describeRange({ predictor, support, training, uncertainty }: AnyOpenModel): string {
  if (predictor.classes) return `the classes ${listed(predictor.classes, 100)}`;
  const measured = training?.measured.toSorted((a, b) => a - b);
  const span = support.response ?? (measured && { low: measured[0], high: measured.at(-1) ?? 0 });
  const own = span ? [{ name: predictor.response, ...span, ...uncertainty.measured }] : [];
  const spans = [...own, ...support.scalars];
  const described = spans.map(({ name, low, high }) => `${name} ${describeSpan([low, high])}`);
  // Flags go by the wider span.
  if (span && uncertainty.measured)
    described[0] += ` as measured, and ${describeSpan([span.low, span.high])} with the estimates beyond the lab's limit`;
  return described.join("; ") || "not recorded";
}

function describeRowsUsed(summary: AnySummary): string {
  const { rows, setAside = [], excluded = [] } = summary;
  const counts = [
    [setAside.length, "set aside"],
    [excluded.length, "excluded"],
    [unusableRows(summary).length, "with no value or no usable curve"],
  ].filter(([count]) => count !== 0);
  const leftOut = counts.map((count) => count.join(" ")).join(", ");
  return `${rows} fitted. Rows left out: ${leftOut || "none"}.`;
}

function termList(entries: readonly (readonly [string, Content])[]): Html {
  const items = entries.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`);
  return html`<dl class="record">${items}</dl>`;
}

export function checksumLine(checksum: string): Html {
  return html`<p class="quiet">Model checksum: <span class="hash">${checksum}</span></p>`;
}

export function recordSection(model: AnyOpenModel, checksum: string, test?: AnyTestRows): Html {
  const { files, summary, predictor } = model;
  const entries: [string, Content][] = [
    ["Model checksum", html`<span class="hash">${checksum}</span>`],
    ["Training data", describeFiles(files)],
    ["Rows", describeRowsUsed(summary)],
    ["Calibrated range", describeRange(model)],
    ["Units", describeUnits(predictor)],
    ["Version", `fitted by cvma ${summary.version}, and reported by ${version}`],
  ];
  if (summary.options.anonymous) entries.push(["Anonymous", describeAnonymity(summary)]);
  if (test) entries.push(["Test data", describeFiles(test.files)]);
  // Notes stand apart, so that none can pass for a line of the record.
  const notes = Object.entries(summary.options.note ?? {});
  return section(
    "Record",
    termList(entries),
    notes.length > 0 && [html`<h3>Notes</h3>`, termList(notes)],
  );
}

export function verdictSection(test?: AnyTestRows): Html {
  if (!test) {
    return section(
      "Verdict",
      html`<p>There is none, since no test rows were given. The error below is cross-validated.</p>`,
    );
  }
  const { scores } = test;
  const verdict = [
    html`<p><b>${prose(describeVerdict(scores))}</b></p>`,
    test.isAveraged &&
      html`<p>Each test row is a sample, with the mean prediction of its scans.</p>`,
  ];
  if (!("rmse" in scores)) return section("Verdict", verdict);
  return section(
    "Verdict",
    verdict,
    scores.tests && table(TEST_HEADER, testCells(scores.tests), "lrll"),
    scores.outliers.length > 0 && [
      html`<p>More than 3 SEP from the bias, and counted in all the figures:</p>`,
      rowTable(scores.outliers, Infinity),
    ],
  );
}

export function transferSection({ summary: { transfers = [] } }: AnyOpenModel): Content {
  const parts = transfers.map((transfer) => [
    html`<p>${describeTransfer(transfer)}</p><dl class="record"><dt>Standards</dt><dd>${describeFiles(transfer.files)}</dd></dl>`,
    table(TRANSFER_HEADER, transferCells(transfer), "rrl"),
  ]);
  return (
    parts.length > 0 &&
    section(
      "Transfer",
      html`<p>This model was transferred from the one that was fitted on the training data above. Its error and its intervals
        allow for that. The training rows in the plots are those of the first instrument.</p>`,
      parts,
    )
  );
}
