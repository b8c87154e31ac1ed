// How a file was read, and the fields that correct it.
import { describeColumn } from "../io/tables/describe";
import type { ReadOptions, Table } from "../io/tables/types";
import { asList, asNumber, type Field, Fields, labelled } from "./fields";
import { fillList, make } from "./page";

const MOST_COLUMNS = 20;

const FIELDS: readonly Field[] = [
  { name: "curves", label: "Curves", hint: "guessed", parse: asList },
  { name: "id", label: "Id columns", hint: "guessed", parse: asList },
  { name: "samples", label: "Samples are in", hint: "guessed", choices: ["rows", "columns"] },
  { name: "missing", label: "Missing values", hint: "such as 0, -999", parse: asList },
  {
    name: "separator",
    label: "Separator",
    hint: "guessed",
    choices: [",", ";", "|", "tab", "space"],
  },
  { name: "decimal", label: "Decimal mark", hint: "guessed", choices: [".", ","] },
  { name: "thousands", label: "Thousands", hint: "guessed", choices: [".", ","] },
  { name: "skip", label: "Lines to skip", hint: "guessed", parse: asNumber },
  { name: "encoding", label: "Encoding", hint: "guessed" },
  { name: "sheet", label: "Sheet", hint: "the one with the data" },
  { name: "time", label: "Time column", hint: "if a row is one observation" },
  {
    name: "window",
    label: "Span of time",
    hint: "such as 0:730",
    parse: (text) => text.split(":").map(asNumber),
  },
];

export class ReadingPanel {
  private readonly details: HTMLDetailsElement;
  private readonly notes = make("ul");
  private readonly fields = new Fields(FIELDS);
  private readonly joined = make("input", { type: "file", multiple: true, name: "join" });

  constructor(details: HTMLDetailsElement, onChange: () => void) {
    this.details = details;
    this.fields.element.append(labelled("Tables to join", "join", this.joined));
    details.append(this.notes, this.fields.element);
    details.addEventListener("change", onChange);
  }

  options(): ReadOptions {
    return {
      ...this.fields.values(),
      join: Array.from(this.joined.files ?? [], (data) => ({ data })),
    };
  }

  show({ notes, columns, layout }: Table): void {
    const described = Object.entries(columns)
      .slice(0, MOST_COLUMNS)
      .map(
        ([name, column]) =>
          `${name}: ${describeColumn(column, layout.id?.includes(name) ?? false)}`,
      );
    fillList(this.notes, [...notes, ...described]);
    this.details.hidden = false;
  }

  /** After an error, which one of the fields may mend. */
  open(): void {
    fillList(this.notes, []);
    Object.assign(this.details, { hidden: false, open: true });
  }
}
