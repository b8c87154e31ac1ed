import type { ComponentChildren, VNode } from "preact";
import { useDrop } from "../controls/file-inputs";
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
  const [, handlers] = useDrop((files) => onFiles?.(files));
  return (
    <section id={id} class="step" aria-labelledby={`${id}-title`} {...handlers}>
      <h2 id={`${id}-title`} tabIndex={-1}>
        <span aria-hidden="true">{mark}</span>
        {title}
      </h2>
      {children}
    </section>
  );
}
