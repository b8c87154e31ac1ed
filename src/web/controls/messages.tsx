// Errors, warnings and the library's HTML, in the page's words.

import type { ComponentChildren, VNode } from "preact";
import { useContext, useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { type Words, wordPart } from "../../core/remedies";
import { forOperator, onPage, PAGE } from "../inputs/voice";
import { AppContext } from "./context";

interface AlertProps {
  readonly message: Words;
  readonly id?: string;
  readonly children?: ComponentChildren;
}

/** It unfolds what hides it and scrolls into view, since on a phone it may lie a screen away. */
export function Alert({ message, id, children }: AlertProps): VNode {
  const text = useContext(AppContext)?.state.isOperating ? forOperator(message) : onPage(message);
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    for (
      let fold = box.current?.closest("details");
      fold;
      fold = fold.parentElement?.closest("details")
    )
      fold.open = true;
    // But it must not take the user away from another field that they are typing in.
    const typing = document.querySelector("input[type=text]:focus");
    const isElsewhere =
      typing && !box.current?.closest("form, .source, #predicted, #test")?.contains(typing);
    if (!isElsewhere) box.current?.scrollIntoView({ block: "nearest" });
  }, [text]);
  return (
    <div class="error" ref={box}>
      <p role="alert" id={id}>
        {text}
      </p>
      {children}
    </div>
  );
}

const SIGNS = { alarm: "✕", doubt: "?", good: "✓" };

export type Tone = keyof typeof SIGNS;

/** Its sign and its words say as much as its colour. */
export function Signal({ tone, words }: { readonly tone: Tone; readonly words: string }): VNode {
  return (
    <span class={`signal ${tone}`}>
      <span aria-hidden="true">{SIGNS[tone]}</span> {words}
    </span>
  );
}

export function Warnings({ messages }: { readonly messages: readonly Words[] }): VNode | null {
  if (messages.length === 0) return null;
  return (
    <ul class="warnings">
      {[...new Set(messages.map(onPage))].map((message) => (
        <li key={message}>{message}</li>
      ))}
    </ul>
  );
}

/** `html` is the report's, which has escaped every name from the data. Its remedies are marked. */
export function LibraryHtml({ html }: { readonly html: string }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!holder.current) return;
    holder.current.innerHTML = html;
    for (const mention of holder.current.querySelectorAll<HTMLElement>("[data-mention]")) {
      const before = mention.previousSibling?.textContent ?? "";
      mention.textContent = wordPart(JSON.parse(mention.dataset.mention ?? ""), PAGE, before);
    }
  }, [html]);
  return <div class="drawn" ref={holder} />;
}
