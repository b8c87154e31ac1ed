// Stays in view at the foot of the window, since work is replaced anywhere on a long page.

import type { VNode } from "preact";
import { describeStep, redo, undo } from "../state/history";
import { type KeptProps, useKept } from "./kept-work";

export function UndoBar(props: KeptProps): VNode {
  const { store, keeper } = props;
  const [state, { notice }] = useKept(props);
  const steps = [
    ["Undo", state.history.past[0], undo],
    ["Redo", state.history.undone[0], redo],
  ] as const;
  return (
    <>
      {notice && (
        <div class="error">
          <p role="alert">{notice}</p>
          <button type="button" class="small" onClick={() => keeper.dismiss()}>
            Understood
          </button>
        </div>
      )}
      {steps.map(([name, snapshot, change]) => {
        const label = snapshot && `${name}: ${describeStep(state, snapshot)}`;
        return (
          label && (
            <button key={name} type="button" class="small" onClick={() => store.update(change)}>
              {label}
            </button>
          )
        );
      })}
    </>
  );
}
