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
  | "invalid-table"
  | "file-access";

// A program may load both the ESM and the CommonJS build, and so have two of this class.
const BRAND = Symbol.for("cvma.error");

/** Bad input. The code is stable; the message names the cause, the place and the remedy. */
export class CvmaError extends Error {
  override readonly name = "CvmaError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
    Object.defineProperty(this, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** Something that the library decided for the user. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}
