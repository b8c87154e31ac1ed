// What the user is asked about files that have come, before they change anything.

import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useApp } from "../controls/context";
import { onPage } from "../inputs/voice";
import { answer } from "../state/arrivals";
import type { Answer, Question } from "../state/state";

export function FileQuestion({ question }: { readonly question: Question }): VNode {
  const { update } = useApp();
  const { message, answers, isFault } = question;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => box.current?.scrollIntoView({ block: "nearest" }), [question]);

  /** The button is about to go, and the keyboard's place must not go with it. */
  function give({ change, leadsTo }: Partial<Answer>): void {
    const other = leadsTo ? document.getElementById(leadsTo) : null;
    const place = other ?? box.current?.parentElement;
    place?.querySelector("input")?.focus({ preventScroll: true });
    other?.scrollIntoView();
    update(answer(change));
  }
  return (
    <div class={isFault ? "error question" : "notice question"} ref={box}>
      <p role="alert">{onPage(message)}</p>
      <div class="actions">
        {answers.map((one) => (
          <button key={one.label} type="button" class="small" onClick={() => give(one)}>
            {one.label}
          </button>
        ))}
        <button type="button" class="small" onClick={() => give({})}>
          {answers.length > 0 ? "Never mind" : "Understood"}
        </button>
      </div>
    </div>
  );
}
