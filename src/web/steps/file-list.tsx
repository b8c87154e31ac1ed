// A slot's files, one by one, so that any can be removed.

import type { VNode } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { counted } from "../../core/wording";
import { useApp } from "../controls/context";
import type { Picked } from "../inputs/source";
import type { Slot } from "../state/jobs";
import { filesOf, removeFile } from "../state/sources";

const MOST_SHOWN = 20;

function Files({
  slot,
  onRemove,
}: {
  readonly slot: Slot;
  readonly onRemove: (picked: Picked) => void;
}): VNode {
  const [wanted, setWanted] = useState("");
  const id = useId();
  const all = filesOf(useApp().state.sources[slot]);
  const files = all.filter(({ name }) => name.toLowerCase().includes(wanted.trim().toLowerCase()));
  return (
    <>
      {(all.length > MOST_SHOWN || wanted !== "") && (
        <div class="actions">
          <label for={id}>Find a file</label>
          <input
            id={id}
            type="text"
            value={wanted}
            onInput={({ currentTarget }) => setWanted(currentTarget.value)}
          />
        </div>
      )}
      <ul class="files">
        {files.slice(0, MOST_SHOWN).map((picked, place) => (
          <li key={`${place} ${picked.name}`}>
            <span>{picked.name}</span>
            <button
              type="button"
              class="small"
              aria-label={`Remove the file ${picked.name}`}
              onClick={() => onRemove(picked)}
            >
              Remove
            </button>
          </li>
        ))}
      </ul>
      {files.length > MOST_SHOWN && (
        <p class="quiet">And {counted(files.length - MOST_SHOWN, "other file")}.</p>
      )}
    </>
  );
}

export function FileList({ slot }: { readonly slot: Slot }): VNode {
  const { state, update } = useApp();
  const [isOpen, setIsOpen] = useState(false);
  const summary = useRef<HTMLElement>(null);
  function remove(picked: Picked): void {
    summary.current?.focus({ preventScroll: true });
    update(removeFile(slot, picked));
  }
  return (
    <details onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary ref={summary}>The files ({filesOf(state.sources[slot]).length})</summary>
      {isOpen && <Files slot={slot} onRemove={remove} />}
    </details>
  );
}
