// Options as form fields. An empty field is an option that is not given.
import { parseDecimal } from "../base/numbers";
import { make } from "./page";

export interface Field {
  /** The option's name. */
  readonly name: string;
  readonly label: string;
  /** What is shown while it is empty. */
  readonly hint: string;
  readonly choices?: readonly string[];
  readonly parse?: (text: string) => unknown;
}

/** Text that is no number goes on as it is, for the library to say what is wrong with it. */
export function asNumber(text: string): number | string {
  return Number.isNaN(parseDecimal(text)) ? text : parseDecimal(text);
}

export function asList(text: string): string[] {
  return text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

function controlOf({ name, hint, choices }: Field): HTMLInputElement | HTMLSelectElement {
  if (!choices)
    return make("input", { name, placeholder: hint, autocapitalize: "off", spellcheck: false });
  return make(
    "select",
    { name },
    new Option(hint, ""),
    ...choices.map((choice) => new Option(choice)),
  );
}

/** Each field shows its flag, since the library's messages name options that way. */
export function labelled(label: string, name: string, control: HTMLElement): HTMLLabelElement {
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return make("label", {}, make("span", {}, `${label} `, make("code", {}, flag)), control);
}

export class Fields {
  readonly element: HTMLElement;
  private readonly controls: [Field, HTMLInputElement | HTMLSelectElement][];

  constructor(fields: readonly Field[]) {
    this.controls = fields.map((field) => [field, controlOf(field)]);
    const labels = this.controls.map(([{ label, name }, control]) =>
      labelled(label, name, control),
    );
    this.element = make("div", { className: "fields" }, ...labels);
  }

  values(): Record<string, unknown> {
    const given = this.controls.filter(([, { value }]) => value.trim() !== "");
    return Object.fromEntries(
      given.map(([{ name, parse = String }, { value }]) => [name, parse(value.trim())]),
    );
  }
}
