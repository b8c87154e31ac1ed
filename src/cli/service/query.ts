// A request's parameters, which are flags of `cvma predict`.

import { checkOptions } from "../../core/checks";
import { CvmaError } from "../../core/errors";
import { parseDecimal } from "../../core/numbers";
import { listed, quote, suggestion } from "../../core/wording";
import { splitMissing } from "../../io/cells/missing";
import { READ_CHECKS, splitReadOptions } from "../../io/tables/options";
import type { AnyModel } from "../../model/format/model";
import { openModel } from "../../model/format/open";
import { readOptionsOfEach } from "../../predict/predict";
import type { Query } from "../../requests/types";
import { list, numberOrWord } from "../flags";

const asItIs = (text: string): string => text;

function yesOrNo(text: string): unknown {
  if (/^(true|1|)$/i.test(text)) return true;
  return /^(false|0)$/i.test(text) ? false : text;
}

/** What makes no sense stays text, for the library's checks to refuse. */
const PARSERS: Record<string, (text: string) => unknown> = {
  interval: numberOrWord,
  widths: asItIs,
  spec: asItIs,
  average: yesOrNo,
  distances: yesOrNo,
  keep: list,
  name: asItIs,
  id: list,
  curves: list,
  time: asItIs,
  window: (text) => text.split(":").map(parseDecimal),
  missing: splitMissing,
  separator: asItIs,
  decimal: asItIs,
  thousands: asItIs,
  encoding: asItIs,
  skip: numberOrWord,
  samples: asItIs,
  sheet: asItIs,
  variable: asItIs,
  grid: asItIs,
};

export function isParameter(name: string): boolean {
  return Object.hasOwn(PARSERS, name);
}

export function readQuery(model: AnyModel, search: string): Query {
  const given: Record<string, unknown> = {};
  for (const [name, text] of new URLSearchParams(search)) {
    if (!isParameter(name)) {
      const names = Object.keys(PARSERS);
      const hint = suggestion(name, names) || ` The parameters are ${listed(names, 30)}.`;
      throw new CvmaError("unknown-option", `There is no parameter ${quote(name)}.${hint}`);
    }
    if (name in given)
      throw new CvmaError("invalid-option", `The parameter ${name} is repeated. Give it once.`);
    given[name] = PARSERS[name](text);
  }
  const { keep, name, ...rest } = given as Pick<Query, "keep" | "name">;
  const [reading, ofPredict] = splitReadOptions(rest);
  const [options] = readOptionsOfEach([openModel(model)], ofPredict);
  return { options, reading: checkOptions(reading, READ_CHECKS), keep, name };
}
