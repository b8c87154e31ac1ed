// The command and the options that would give the same model again.
import type { AnyOpenModel } from "../model/format/model";
import { exclusionsByNumber } from "../model/format/slim";
import { flagOf, listItem, shellWord } from "./command-line";
import { type Html, html, section } from "./html";

function flagFor(name: string, value: unknown): string[] {
  const flag = flagOf(name);
  const each = (texts: readonly string[], own = flag): string[] =>
    texts.map((text) => `${own} ${shellWord(text)}`);
  if (name === "note") return each(Object.entries(value ?? {}).map((pair) => pair.join("=")));
  if (name === "retune") return value ? [] : ["--no-retune"];
  if (value === false && ["robust", "group", "batch"].includes(name)) return [`--no-${name}`];
  if (typeof value === "boolean") return value ? [flag] : [];
  // An option of a later release may hold anything.
  const items = [value ?? []]
    .flat()
    .map((item) => (typeof item === "string" ? item : JSON.stringify(item)));
  if (items.length === 0) return [];
  if (!Array.isArray(value)) return each(items);
  if (name === "joined") return each(items, "--join");
  if (name === "candidates") return [`${flag} candidates.json`];
  if (name === "bounds") return [`${flag}=${shellWord(value.join(":"))}`];
  if (name === "window") return each([items.join(":")]);
  // In one list, 1,2 could be a number with a decimal comma.
  if (name === "missing") return each(items);
  const escaped = name === "exclude" ? items.map((id) => id.replace(/^@/, "@@")) : items;
  return each([escaped.map(listItem).join(",")]);
}

function repeatFlags({ summary, layout }: AnyOpenModel): string[] {
  const { exclude = exclusionsByNumber(summary) } = summary.options;
  const { joinedParts = [], ...reading } = layout;
  const joined = layout.joined?.map(
    (curve, k) => `${curve && `${curve}=`}FILE${joinedParts[k] ? `#${joinedParts[k]}` : ""}`,
  );
  const all = { ...reading, joined, rules: false, ...summary.options, exclude };
  return Object.entries(all).flatMap(([name, value]) => flagFor(name, value));
}

export function repeatSection(model: AnyOpenModel): Html {
  const { options, version } = model.summary;
  return section(
    "To repeat the fit",
    html`<p>With cvma ${version} and the same training file:</p><pre>cvma fit TRAIN ${repeatFlags(model).map((flag) => html`<span>${flag}</span> `)}</pre>`,
    typeof options.candidates === "object" &&
      html`<p>candidates.json holds:</p><pre>${JSON.stringify(options.candidates)}</pre>`,
  );
}
