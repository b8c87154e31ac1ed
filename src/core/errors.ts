import { type Message, messageOf, type Words } from "./remedies";
import { listed } from "./wording";

export type ErrorCode =
  | "unknown-option"
  | "invalid-option"
  | "conflicting-options"
  | "invalid-data"
  | "missing-column"
  | "missing-value"
  | "invalid-value"
  | "too-few-rows"
  | "constant-response"
  | "constant-curves"
  | "missing-curve"
  | "flat-curve"
  | "unknown-level"
  | "grid-mismatch"
  | "too-large"
  | "not-a-model"
  | "model-cut-short"
  | "model-edited"
  | "model-too-new"
  | "not-exportable"
  | "invalid-table"
  | "join-mismatch"
  | "invalid-job"
  | "pool-closed"
  | "worker-unloadable"
  | "missing-package"
  | "queue-unreachable"
  | "queue-full"
  | "file-access";

/** A value of an option that would settle what a file leaves in doubt. */
export interface Choice {
  readonly option: string;
  readonly value: string;
  /** Where the option is one of a joined table: its place in `join`, from 0. */
  readonly joined?: number;
}

// A program may load both the ESM and the CommonJS build, and so have two of this class.
const BRAND = Symbol.for("cvma.error");

/** Bad input. The code is stable; the message names the cause, the place and the remedy. */
export class CvmaError extends Error {
  override readonly name = "CvmaError";
  readonly code: ErrorCode;
  /** The row of the data that it is about, from 1, if it is about one. */
  readonly row?: number;
  /** What to pick from, where the reader cannot guess. */
  declare readonly choices?: readonly Choice[];
  /** The options that the message points to. */
  declare readonly remedies?: Message["remedies"];
  declare readonly parts?: Message["parts"];

  constructor(code: ErrorCode, words: Words, row?: number, choices?: readonly Choice[]) {
    const { message, ...data } = messageOf(words);
    super(message);
    Object.assign(this, data);
    this.code = code;
    if (row !== undefined) this.row = row;
    if (choices) this.choices = choices;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** With its message, which `JSON.stringify` leaves out of an error. It leaves a worker this way too. */
  toJSON(): object {
    return { ...this, message: this.message };
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** The same error in other words. */
export function reworded({ code, row, choices }: CvmaError, message: Words): CvmaError {
  return new CvmaError(code, message, row, choices);
}

/** Something that the library decided for the user. */
export interface Warning extends Message {
  readonly code: string;
  /** All the rows that it is about, from 1. */
  readonly rows?: readonly number[];
}

/** `places` count from 0. */
export function rowsWarning(code: string, lead: string, places: readonly number[]): Warning {
  const rows = places.map((place) => place + 1);
  return {
    code,
    message: `${lead} (${rows.length === 1 ? "row" : "rows"} ${listed(rows)}).`,
    rows,
  };
}
