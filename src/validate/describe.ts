// A validation in words, for the command and the app.

import { counted, percent, rounded } from "../core/wording";
import type { ClassMethodError, MethodError } from "../metrics/method-errors";
import type { AnyValidation } from "./validate";

/** A difference of fewer standard errors may be chance. */
const CLEAR = 2;

/** A method's own figure, another beside it, and its difference from the reference with its SE. */
function cellsOf(method: MethodError | ClassMethodError): string[] {
  const { difference, differenceSe, repeats } = method;
  const isOfClasses = "accuracy" in method;
  const write = (value: number | null, digits?: number): string =>
    isOfClasses && value !== null ? percent(value) : rounded(value, digits);
  return [
    write(isOfClasses ? method.accuracy : method.rmse),
    isOfClasses ? rounded(method.brier, 3) : (method.r2?.toFixed(3) ?? "n/a"),
    write(difference, 3),
    write(differenceSe, 3),
    repeats.length > 1 ? `${write(Math.min(...repeats))} to ${write(Math.max(...repeats))}` : "",
  ];
}

export function methodCells({ methods, reference }: AnyValidation): {
  header: string[];
  rows: string[][];
} {
  const isRepeated = methods[reference].repeats.length > 1;
  const isOfClasses = "accuracy" in methods[reference];
  const figures = isOfClasses ? ["accuracy", "Brier score"] : ["RMSE", "R²"];
  const header = ["method", ...figures, `${figures[0]} minus ${reference}'s`, "its SE"];
  const rows = Object.entries(methods).map(([name, method]) => {
    const cells = cellsOf(method);
    if (name === reference) cells.fill("", 2, 4);
    return [isOfClasses && name === "pls" ? "PLS-DA" : name, ...cells];
  });
  return { header: [...header, isRepeated ? "over the repeats" : ""], rows };
}

/** Only the fit's own weights and PLS, in words that need no knowledge of the other weights. */
export function cellsAgainstPls(validation: AnyValidation): ReturnType<typeof methodCells> {
  const { methods, reference } = validation;
  const [, figure, other] = methodCells(validation).header;
  const rival = "accuracy" in methods.pls ? "tuned PLS-DA" : "tuned PLS";
  return {
    header: ["method", figure, other, `${figure} minus cvma's`, "its standard error"],
    rows: [
      ["cvma", ...cellsOf(methods[reference]).slice(0, 2), "", ""],
      [rival, ...cellsOf(methods.pls).slice(0, 4)],
    ],
  };
}

export function describeScoredRows({ response, rows, scheme }: AnyValidation): string {
  return `Predicted ${response} for ${counted(rows, "row")} that the fits never saw: ${scheme}.`;
}

export function describeAgainstPls({ methods, reference }: AnyValidation): string {
  const { pls } = methods;
  const [ours, theirs] = [methods[reference], pls].map((method) => cellsOf(method)[0]);
  const isOfClasses = "accuracy" in pls;
  const [figure, rival] = isOfClasses ? ["accuracy", "tuned PLS-DA"] : ["RMSE", "tuned PLS"];
  const isOursBetter = isOfClasses ? pls.difference < 0 : pls.difference > 0;
  const isClear = Math.abs(pls.difference) > CLEAR * (pls.differenceSe ?? Infinity);
  const finding = isClear
    ? `So cvma is ${isOursBetter ? "better" : "worse"} here, by more than twice the standard error.`
    : "The difference may be chance.";
  return `The ${figure} is ${ours} for cvma, and ${theirs} for ${rival}. ${finding}`;
}
