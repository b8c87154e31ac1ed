// Censored values and the limit of detection, in plain words.

import { counted, listed, rounded } from "../core/wording";
import type { Censored } from "../dataset/censored";
import type { AnyModel, AnyOpenModel } from "./format/model";

export function describeCensored({ censored }: { censored?: Censored }): string[] {
  if (!censored) return [];
  const { below, above, wrongSide } = censored;
  const sides = Object.entries({ below, above }).filter(([, count]) => count > 0);
  const counts = listed(sides.map(([side, count]) => `${counted(count, "value")} ${side} a limit`));
  return [
    `Censored: ${counts}. The error counts only those predicted on the wrong side: ${wrongSide || "none"}.`,
  ];
}

export function describeDetection({
  summary,
  support,
  uncertainty,
}: AnyModel | AnyOpenModel): string[] {
  const { detectionLimit, quantificationLimit = NaN } = summary;
  if (detectionLimit === undefined) return [];
  const [detection, quantification, critical] = [
    detectionLimit,
    quantificationLimit,
    detectionLimit / 2,
  ].map((value) => rounded(value, 3));
  // Above a lab's limit, the span is of values that the fit filled in.
  const { high = Infinity } = { ...support.response, ...uncertainty.measured };
  const remark =
    quantificationLimit > high
      ? ", which is above the calibrated range. The model can detect, but its error is over a tenth of any value in that range"
      : "";
  return [
    `Limit of detection: ${detection}, where a prediction above ${critical} counts as detected. Limit of quantification: ${quantification}${remark}.`,
  ];
}
