// Choosing the columns and the options, and running the fit.

import type { Progress } from "../base/tasks";
import { holdsNumbers } from "../data/columns";
import { type FitOptions, TRANSFORMS, WEIGHTINGS } from "../data/options";
import type { Model } from "../format/model";
import { background, Latest } from "./background";
import { type Loaded, showCurves } from "./data-step";
import { asList, asNumber, type Field, Fields } from "./fields";
import { find, make } from "./page";

const isYes = (text: string): boolean => text === "yes";

const FIELDS: readonly Field[] = [
  { name: "preprocess", label: "Preprocessing", hint: "such as crop:900:1000,snv", parse: asList },
  { name: "categorical", label: "Levels", hint: "columns of numbered levels", parse: asList },
  { name: "folds", label: "Folds", hint: "10", parse: asNumber },
  { name: "split", label: "Split", hint: "random", choices: ["interleaved", "contiguous"] },
  { name: "seed", label: "Seed", hint: "1", parse: asNumber },
  { name: "candidates", label: "Candidates", hint: "auto", choices: ["nested", "subsets"] },
  { name: "components", label: "Components", hint: "to suit the rows", parse: asNumber },
  { name: "minComponents", label: "Fewest", hint: "1", parse: asNumber },
  { name: "weighting", label: "Weights", hint: "to suit the candidates", choices: WEIGHTINGS },
  { name: "transform", label: "Response scale", hint: "as it is", choices: TRANSFORMS },
  { name: "top", label: "Best scalars", hint: "as needed", parse: asNumber },
  { name: "screen", label: "Subsets to try", hint: "all", parse: asNumber },
  { name: "tau", label: "Penalty", hint: "ml, reml or a number", parse: asNumber },
  { name: "knots", label: "Knots", hint: "6", parse: asNumber },
  { name: "smooth", label: "Smoothing", hint: "no", choices: ["yes"], parse: isYes },
  { name: "parsimony", label: "Parsimony", hint: "no", choices: ["yes"], parse: isYes },
];

const response = find<HTMLSelectElement>("#response");
const group = find<HTMLSelectElement>("#group");
const more = new Fields(FIELDS);
let loaded: Loaded | undefined;

function scalarBoxes(): HTMLInputElement[] {
  return [...find("#scalars").querySelectorAll("input")];
}

function chosenScalars(): string[] {
  return scalarBoxes()
    .filter(({ checked, disabled }) => checked && !disabled)
    .map(({ value }) => value);
}

/** Keeps the choice if the new names still have it. */
function offer(
  select: HTMLSelectElement,
  none: string,
  names: readonly string[],
  chosen = select.value,
): void {
  select.replaceChildren(
    new Option(none, ""),
    ...names.map((name) => new Option(name, name, false, name === chosen)),
  );
}

function onResponse(): void {
  for (const box of scalarBoxes()) box.disabled = box.value === response.value;
  if (loaded) showCurves(loaded.table, response.value);
}

export function offerColumns(next?: Loaded): void {
  loaded = next;
  find("#fit-form").hidden = !next;
  find("#fit-waiting").hidden = Boolean(next);
  if (!next) return;
  const { columns, layout } = next.table;
  const others = Object.keys(columns).filter((name) => !layout.id?.includes(name));
  const numeric = others.filter((name) => holdsNumbers(columns[name]));
  const suggested = next.isExample || numeric.length === 1 ? numeric[0] : "";
  offer(
    response,
    "Choose a column",
    numeric,
    numeric.includes(response.value) ? response.value : suggested,
  );
  offer(group, "Each row stands alone", Object.keys(columns));
  const chosen = chosenScalars();
  const boxes = others.map((name) =>
    make(
      "label",
      { className: "check" },
      make("input", { type: "checkbox", value: name, checked: chosen.includes(name) }),
      name,
    ),
  );
  find("#scalars").replaceChildren(...boxes);
  find("#fit .error").textContent =
    numeric.length > 0
      ? ""
      : "The table has no column of numbers to predict. Join one under “How the file was read”.";
  onResponse();
}

function showRunning(isRunning: boolean): void {
  find<HTMLButtonElement>("#run").disabled = isRunning;
  find("#cancel").hidden = !isRunning;
  find("#fit progress").hidden = !isRunning;
  find("#fit progress").removeAttribute("value");
  find("#fit .status").textContent = isRunning ? "Fitting…" : "";
  find(isRunning ? "#cancel" : "#run").focus();
}

export function startFitStep(onFitted: (model: Model, isExample: boolean) => void): void {
  const latest = new Latest();
  const onProgress = ({ done, total }: Progress): unknown =>
    Object.assign(find("#fit progress"), { max: total, value: done });

  async function run({ table, isExample }: Loaded): Promise<void> {
    const extra = more.values();
    const options = {
      ...extra,
      response: response.value,
      scalars: chosenScalars(),
      group: group.value || undefined,
    } as FitOptions;
    let model: Model | undefined;
    showRunning(true);
    const hasFailed = await latest.run(find("#fit .error"), async (signal) => {
      model = (await background.run("fit", [table, options, true], {
        signal,
        onProgress,
      })) as Model;
    });
    showRunning(false);
    if (model) onFitted(model, isExample);
    else if (!hasFailed) find("#fit .status").textContent = "Cancelled.";
    else if (Object.keys(extra).length > 0) find<HTMLDetailsElement>("#more").open = true;
  }

  find("#more").append(more.element);
  response.addEventListener("change", onResponse);
  find("#cancel").addEventListener("click", () => latest.stop());
  find("#fit-form").addEventListener("submit", (event) => {
    event.preventDefault();
    if (loaded) void run(loaded);
  });
}
