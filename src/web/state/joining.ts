import { describeFiles, isSameFile, type Joined } from "../inputs/source";
import { ask, inTurn, type Opened } from "./arrivals";
import { correctTable, extendTable, isNamesake, joinTable } from "./placing";
import { isSame } from "./same";
import type { Change } from "./state";

/** A table with the name of a joined one is another table, if it has none of that one's values. */
export function joinInTurn(opened: Opened, [table, ...rest]: readonly Joined[]): Change {
  return (state) => {
    if (!table) return state;
    const { slot, foundOf } = opened;
    const thenRest = (change: Change): Change => inTurn(change, joinInTurn(opened, rest));
    const { values, columns } = foundOf(table.files[0]) ?? {};
    const shares = ({ files }: Joined): boolean =>
      !values || (foundOf(files[0])?.values?.some((name) => values.includes(name)) ?? true);
    const { joined } = state.sources[slot];
    const again = joined.find(
      ({ files }) =>
        files.length === table.files.length &&
        files.every((picked, place) => isSameFile(picked, table.files[place])),
    );
    // The same workbook may come twice, for two of its sheets.
    if (again && !again.typed.part && shares(again))
      return thenRest(correctTable(slot, again, table))(state);
    const namesakes = joined.filter((one) => isNamesake(one, table) && shares(one));
    if (namesakes.length === 0) return thenRest(joinTable(slot, table))(state);

    const answers = namesakes.flatMap((former) => {
      const name = describeFiles(former.files);
      const corrected = {
        label: `It is corrected: replace ${name}`,
        change: correctTable(slot, former, table),
      };
      const longer = {
        label: `It has more samples: add them to ${name}`,
        change: extendTable(slot, former, table),
      };
      return columns && isSame(columns, foundOf(former.files[0])?.columns)
        ? [corrected, longer]
        : [corrected];
    });
    answers.push({ label: "It has other values: join it as well", change: joinTable(slot, table) });
    return ask(
      slot,
      `A table called ${describeFiles(table.files)} is joined already. What is this one?`,
      answers.map(({ label, change }) => ({ label, change: thenRest(change) })),
    )(state);
  };
}
