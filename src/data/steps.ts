// Preprocessing as users write it: `crop:600:1638`, `snv`, `msc`, `detrend:2`, `sg:15:2:1`.
import { type Check, invalidOption } from "../base/checks";
import { parseDecimal } from "../base/numbers";
import { suggestion } from "../base/wording";

export type StepRequest =
  | { kind: "crop"; from: number; to: number }
  | { kind: "snv" }
  | { kind: "msc" }
  | { kind: "detrend"; order: number }
  | { kind: "sg"; window: number; order: number; derivative: number };

export const HIGHEST_ORDER = 6;
export const WIDEST_WINDOW = 1001;

const isWithin = (value: number, least: number, most: number): boolean =>
  Number.isInteger(value) && value >= least && value <= most;

interface Grammar {
  readonly usage: string;
  readonly mostNumbers: number;
  read(numbers: number[]): StepRequest | false;
}

const GRAMMARS: Record<StepRequest["kind"], Grammar> = {
  crop: {
    usage: "crop:FROM:TO, with two different positions on the grid",
    mostNumbers: 2,
    read: ([a, b]) =>
      Math.abs(a - b) > 0 && { kind: "crop", from: Math.min(a, b), to: Math.max(a, b) },
  },
  snv: { usage: "snv, with no numbers", mostNumbers: 0, read: () => ({ kind: "snv" }) },
  msc: { usage: "msc, with no numbers", mostNumbers: 0, read: () => ({ kind: "msc" }) },
  detrend: {
    usage: `detrend:ORDER, with an order from 0 to ${HIGHEST_ORDER}`,
    mostNumbers: 1,
    read: ([order = 2]) => isWithin(order, 0, HIGHEST_ORDER) && { kind: "detrend", order },
  },
  sg: {
    usage:
      `sg:WINDOW:ORDER:DERIVATIVE, with an odd window from 3 to ${WIDEST_WINDOW}, an order below it and ` +
      `at most ${HIGHEST_ORDER}, and a derivative no higher than the order`,
    mostNumbers: 3,
    read: ([window, order = 2, derivative = 0]) =>
      isWithin(window, 3, WIDEST_WINDOW) &&
      window % 2 === 1 &&
      isWithin(order, 0, Math.min(window - 1, HIGHEST_ORDER)) &&
      isWithin(derivative, 0, order) && { kind: "sg", window, order, derivative },
  },
};

export function parseStep(text: unknown, name = "preprocess"): StepRequest {
  const [kind, ...words] = typeof text === "string" ? text.trim().split(":") : [""];
  if (!Object.hasOwn(GRAMMARS, kind)) {
    const kinds = Object.keys(GRAMMARS);
    throw invalidOption(
      name,
      `made of the steps ${kinds.join(", ")}`,
      text,
      suggestion(kind, kinds),
    );
  }
  const { usage, mostNumbers, read } = GRAMMARS[kind as StepRequest["kind"]];
  const numbers = words.map(parseDecimal);
  const step = numbers.length <= mostNumbers && numbers.every(Number.isFinite) && read(numbers);
  if (!step) throw invalidOption(name, usage, text);
  return step;
}

export function writeStep(step: StepRequest): string {
  if (step.kind === "crop") return `crop:${step.from}:${step.to}`;
  if (step.kind === "sg") return `sg:${step.window}:${step.order}:${step.derivative}`;
  return step.kind === "detrend" ? `detrend:${step.order}` : step.kind;
}

export const stepList: Check<string[]> = (value, name) => {
  if (!Array.isArray(value))
    throw invalidOption(name, 'a list, such as ["snv", "sg:15:2:1"]', value);
  for (const text of value) parseStep(text, name);
  return [...value];
};

const DERIVATIVES = ["smoothing", "1st derivative", "2nd derivative", "3rd derivative"];

function describeStep(step: StepRequest): string {
  if (step.kind === "crop") return `${step.from} to ${step.to}`;
  if (step.kind === "detrend") return "detrending";
  if (step.kind !== "sg") return step.kind.toUpperCase();
  return `${DERIVATIVES[step.derivative] ?? `${step.derivative}th derivative`} (${step.window} points)`;
}

export function describeSteps(steps: readonly string[]): string {
  const parts = steps.map((text, index) => {
    const step = parseStep(text);
    const link = step.kind === "crop" ? " from " : " + ";
    return (index > 0 ? link : "") + describeStep(step);
  });
  return parts.join("") || "raw";
}
