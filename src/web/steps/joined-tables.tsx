import type { VNode } from "preact";
import { useApp } from "../controls/context";
import { FileButton, useDrop } from "../controls/file-inputs";
import { OptionFields } from "../controls/form";
import { JOIN_FIELDS, LABELS } from "../inputs/fields";
import { describeFiles, folderOf, type Picked } from "../inputs/source";
import { arrive } from "../state/arrivals";
import type { Slot } from "../state/jobs";
import { joinInstead, removeJoin, setReadOption, stackInstead } from "../state/sources";

/** More files than this are scans, and not tables that may belong side by side. */
const MOST_MOVABLE = 5;

export function JoinedTables({ slot }: { readonly slot: Slot }): VNode {
  const { state, update } = useApp();
  const { files, joined } = state.sources[slot];
  const take = (added: Picked[]): void => update(arrive({ slot, files: added, isJoin: true }));
  const [isOver, handlers, note] = useDrop(take);
  const loose = files.filter((picked) => folderOf(picked) === undefined);
  const movable = files.length > 1 && loose.length <= MOST_MOVABLE ? loose : [];
  return (
    <fieldset class={isOver ? "joins over" : "joins"} {...handlers}>
      <legend>{LABELS.join}</legend>
      {joined.map(({ files, typed }, place) => (
        <div key={describeFiles(files)} class="joined">
          <details>
            <summary>{describeFiles(files)}</summary>
            <OptionFields
              fields={JOIN_FIELDS}
              typed={typed}
              onText={(option, value) =>
                update(setReadOption(slot, { option, value, joined: place }))
              }
            />
            <button type="button" class="small" onClick={() => update(stackInstead(slot, place))}>
              It has more samples: stack it in place of joining it
            </button>
          </details>
          <button
            type="button"
            class="small"
            aria-label={`Remove ${describeFiles(files)}`}
            onClick={() => update(removeJoin(slot, place))}
          >
            Remove
          </button>
        </div>
      ))}
      <div class="actions">
        <FileButton label="Join a table" id={`${slot}-join`} onFiles={take} />
        <span class="quiet">
          Or drop it here. Its rows are matched by id, as a lab's values are.
        </span>
      </div>
      {note}
      {movable.length > 0 && (
        <div class="actions">
          <span class="quiet">
            The files were stacked, as more samples. If one has other values or another curve of the
            same samples, join it:
          </span>
          {movable.map((picked) => (
            <button
              key={picked.name}
              type="button"
              class="small"
              onClick={() => update(joinInstead(slot, picked))}
            >
              Join {picked.name}
            </button>
          ))}
        </div>
      )}
    </fieldset>
  );
}
