// Errors, warnings and the library's HTML, in the page's words.

import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { inPageWords } from "../inputs/page-words";

interface AlertProps {
  readonly message: string;
  readonly id?: string;
  readonly children?: ComponentChildren;
}

/** It unfolds what hides it and scrolls into view, since on a phone it may lie a screen away. */
export function Alert({ message, id, children }: AlertProps): VNode {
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
      typing && !box.current?.closest("form, .source, #predicted")?.contains(typing);
    if (!isElsewhere) box.current?.scrollIntoView({ block: "nearest" });
  }, [message]);
  return (
    <div class="error" ref={box}>
      <p role="alert" id={id}>
        {inPageWords(message)}
      </p>
      {children}
    </div>
  );
}

export function Warnings({ messages }: { readonly messages: readonly string[] }): VNode | null {
  if (messages.length === 0) return null;
  return (
    <ul class="warnings">
      {[...new Set(messages)].map((message) => (
        <li key={message}>{inPageWords(message)}</li>
      ))}
    </ul>
  );
}

/** `html` is the report's, which has escaped every name from the data. Its sentences are reworded. */
export function LibraryHtml({ html }: { readonly html: string }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!holder.current) return;
    holder.current.innerHTML = html;
    for (const sentence of holder.current.querySelectorAll("p, p > b, li")) {
      for (const node of sentence.childNodes)
        if (node instanceof Text) node.data = inPageWords(node.data);
    }
  }, [html]);
  return <div class="drawn" ref={holder} />;
}
