// The command and the options that would give the same model again.
import type { AnyOpenModel } from "../model/format/model";
import { flagOf, shellWord } from "./command-line";
import { type Html, html, section } from "./html";

function flagFor(name: string, value: unknown): string[] {
  const flag = flagOf(name);
  if (name === "joined" && Array.isArray(value))
    return value.map((curve) => `--join ${shellWord(curve ? `${curve}=FILE` : "FILE")}`);
  if (name === "candidates" && Array.isArray(value)) return [`${flag} candidates.json`];
  if (name === "bounds" && Array.isArray(value)) return [`${flag}=${shellWord(value.join(":"))}`];
  if (name === "retune") return value ? [] : ["--no-retune"];
  if (value === false && ["robust", "group", "batch"].includes(name)) return [`--no-${name}`];
  if (typeof value === "boolean") return value ? [flag] : [];
  // An option of a later release may hold anything.
  const items = [value]
    .flat()
    .map((item) => (typeof item === "string" ? item : JSON.stringify(item)));
  const text = items.join(name === "window" ? ":" : ",");
  return text === "" ? [] : [`${flag} ${shellWord(text)}`];
}

export function repeatSection({ summary: { options, version }, layout }: AnyOpenModel): Html {
  const flags = Object.entries({ ...layout, rules: false, ...options }).flatMap(([name, value]) =>
    flagFor(name, value),
  );
  return section(
    "To repeat the fit",
    html`<p>With cvma ${version} and the same training file:</p><pre>cvma fit TRAIN ${flags.map((flag) => html`<span>${flag}</span> `)}</pre>`,
    typeof options.candidates === "object" &&
      html`<p>candidates.json holds:</p><pre>${JSON.stringify(options.candidates)}</pre>`,
  );
}
