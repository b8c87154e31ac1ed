// A report goes to readers who may have used the library, the command, the app or none of them.
// So it names a setting in plain words, with no flag and no code.

import { partsOf, type Voice, type Words, wordPart } from "../core/remedies";
import { type Html, html } from "./html";

const ANY_READER: Voice = {
  option({ option, value }) {
    const name = `the setting “${option.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}”`;
    if (typeof value === "boolean") return `${name} turned ${value ? "on" : "off"}`;
    return value === undefined ? name : `${name} with ${value}`;
  },
  phrases: {
    transfer: "a calibration transfer",
    evaluate: "an evaluation on new samples",
    worker: "a worker with",
    asSelected: "spread over the range",
    checkReading: "check how it was read",
    whyUnread: "Read one by itself to see why.",
    whyUnpredicted: "Predict them to see why.",
    anyLength: "",
    savedModel: "a model that cvma saved",
    modelsPlace: "Load it as a model.",
    idWithComma: "",
    crop: "the preprocessing step crop:FROM:TO",
    namedJoin: "as a joined table of that name",
    noGroup: "the setting that lets each row stand alone",
    moreOuterFolds: "more rows or outer folds",
    forwardCheck: "a validation that predicts later rows from earlier ones",
  },
};

/** Each remedy carries its data, so that the app can name its own control in that place. */
export function prose(words: Words): Html {
  let before = "";
  return html`${partsOf(words).map((part) => {
    const text = wordPart(part, ANY_READER, before);
    before += text;
    return typeof part === "string"
      ? text
      : html`<span data-mention="${JSON.stringify(part)}">${text}</span>`;
  })}`;
}

/** Nothing, where there are none. */
export function listOfWarnings(warnings: readonly Words[]): Html | false {
  const items = warnings.map((warning) => html`<li>${prose(warning)}</li>`);
  return items.length > 0 && html`<ul class="warnings">${items}</ul>`;
}
