import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { useDrop } from "../controls/file-inputs";
import { Alert } from "../controls/messages";
import type { Picked } from "../inputs/source";

interface Props {
  readonly id: string;
  readonly mark: string;
  readonly title: string;
  /** Takes files that are dropped beside the step's own places for them. */
  readonly onFiles?: (files: Picked[]) => void;
  readonly children: ComponentChildren;
}

export function Step({ id, mark, title, onFiles, children }: Props): VNode {
  const [isRefused, setIsRefused] = useState(false);
  const [, handlers, note] = useDrop(onFiles ?? (() => setIsRefused(true)));
  return (
    <section id={id} class="step" aria-labelledby={`${id}-title`} {...handlers}>
      <h2 id={`${id}-title`} tabIndex={-1}>
        <span aria-hidden="true">{mark}</span>
        {title}
      </h2>
      {isRefused && (
        <Alert message="Files were dropped beside the places that take them. Drop them in one of the dashed boxes.">
          <button type="button" class="small" onClick={() => setIsRefused(false)}>
            Understood
          </button>
        </Alert>
      )}
      {note}
      {children}
    </section>
  );
}
