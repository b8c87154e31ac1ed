// Says whether the work is kept, and offers stored work back.

import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { counted } from "../../core/wording";
import type { State } from "../state/state";
import type { Store } from "../state/store";
import { describeWork } from "../state/work";
import { type Listed, MOST_KEPT } from "../storage/database";
import type { Keeper, Keeping } from "../storage/keeper";

export interface KeptProps {
  readonly store: Store;
  readonly keeper: Keeper;
}

export function useKept({ store, keeper }: KeptProps): [State, Keeping] {
  const [state, setState] = useState(store.state);
  const [keeping, setKeeping] = useState(keeper.keeping);
  useLayoutEffect(() => store.listen(setState), [store]);
  useLayoutEffect(() => keeper.listen(setKeeping), [keeper]);
  return [state, keeping];
}

/** For work that is not on the page, and so cannot be had again. */
function ForgetButton({ label, onForget }: { label: string; onForget: () => void }): VNode {
  const [isAsking, setIsAsking] = useState(false);
  return (
    <>
      <button type="button" class="small" onClick={() => setIsAsking(!isAsking)}>
        {isAsking ? "No, keep it" : label}
      </button>
      {isAsking && (
        // It may appear under the pointer, so a double click must not count.
        <button
          type="button"
          class="small danger"
          onClick={({ detail }) => detail < 2 && onForget()}
        >
          Yes, delete it for good
        </button>
      )}
    </>
  );
}

function describeListed({ condition, head }: Listed): string {
  if (head) {
    const when = new Date(head.saved).toLocaleString(undefined, {
      dateStyle: "medium",
      timeStyle: "short",
    });
    return `${when}: ${head.title}.`;
  }
  return condition === "newer"
    ? "Work from a newer release of cvma. Open it with that release."
    : "Work that is damaged, and cannot be restored.";
}

function Offers({ list, keeper }: { list: readonly Listed[]; keeper: Keeper }): VNode {
  return (
    <ul>
      {list.map((listed) => (
        <li key={listed.key}>
          <span>{describeListed(listed)}</span>
          {listed.head && (
            <button
              type="button"
              class="small primary"
              disabled={keeper.keeping.isRestoring}
              onClick={() => keeper.restore(listed.key)}
            >
              Restore
            </button>
          )}
          <ForgetButton label="Forget" onForget={() => keeper.forgetOther(listed.key)} />
        </li>
      ))}
    </ul>
  );
}

function statusOf({ stopped, isAtRisk, isRestoring }: Keeping, hasWork: boolean): string {
  if (isRestoring) return "Restoring…";
  if (stopped) return "Your work is not kept: it ends when you leave this page.";
  if (!hasWork) return "Your work will be kept in this browser.";
  return isAtRisk ? "Saving in this browser…" : "Your work is kept in this browser.";
}

export function KeptWork(props: KeptProps): VNode {
  const { keeper } = props;
  const [state, keeping] = useKept(props);
  const { others, stopped } = keeping;
  const hasWork = describeWork(state) !== "";
  const sound = others.filter(({ head }) => head);
  const isFull = sound.length + (hasWork && !stopped ? 1 : 0) >= MOST_KEPT;
  return (
    <>
      <div class="kept-status">
        <span class="quiet">{statusOf(keeping, hasWork)}</span>
        {(stopped || hasWork) && (
          <button
            type="button"
            class="small"
            onClick={() => (stopped ? keeper.keepAgain() : keeper.forgetOwn())}
          >
            {stopped ? "Keep my work" : "Forget this work"}
          </button>
        )}
      </div>
      {others.length > 0 && (
        <details key={hasWork} open={!hasWork}>
          <summary>
            {hasWork ? "Other work" : "Earlier work"} in this browser ({others.length})
          </summary>
          <Offers list={others} keeper={keeper} />
          <div class="kept-status">
            <span class="quiet">
              The latest {counted(MOST_KEPT, "piece")} of work are kept.
              {isFull && " New work will take the place of the oldest."}
            </span>
            <ForgetButton label="Forget all work" onForget={() => keeper.forgetAll()} />
          </div>
        </details>
      )}
    </>
  );
}
