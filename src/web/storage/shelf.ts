// One tab's stored work. It writes only over what it wrote or restored itself, and only what is new.

import { checksumOf } from "../../model/format/checksum";
import type { State, Work } from "../state/state";
import { describeWork } from "../state/work";
import { storedPartOf } from "./copies";
import { type Database, forgetWork, type Listed, writeWork } from "./database";
import { fieldsOf, type Part, type StoredPart, VERSION } from "./format";

/** Where a piece of work is stored, and which of its parts are there. */
export interface Place {
  readonly key: string;
  readonly stamp?: string;
  readonly numbers: ReadonlyMap<Part, number>;
}

/** A page that came over plain HTTP from another machine has no `crypto.randomUUID`. */
const randomName = (): string => crypto.getRandomValues(new Uint32Array(3)).join("-");

export class Shelf {
  readonly places = new Map<State["workId"], Place>();
  /** Files whose stored bytes are out of date. */
  readonly stale = new Set<Part>();

  isStoredIn(list: readonly Listed[], id: State["workId"]): boolean {
    const place = this.places.get(id);
    return list.some(({ key, head }) => key === place?.key && head?.stamp === place.stamp);
  }

  /** Gives false if another tab has written or forgotten it meanwhile. */
  async write(database: Database, id: State["workId"], work: Work): Promise<boolean> {
    const title = describeWork(work);
    if (!title) return this.forget(database, id).then(() => true);

    const place: Place = this.places.get(id) ?? { key: randomName(), numbers: new Map() };
    const numbers = new Map<Part, number>();
    const lastStored = [...place.numbers.values()].reduce((a, b) => Math.max(a, b), 0);
    let last = lastStored;
    const stale = new Set(this.stale);
    const fields = fieldsOf(work, (part) => {
      const stored = stale.has(part) ? undefined : place.numbers.get(part);
      const number = numbers.get(part) ?? stored ?? ++last;
      numbers.set(part, number);
      return number;
    });
    const parts = new Map<number, StoredPart>();
    for (const [part, number] of numbers)
      if (number > lastStored) parts.set(number, await storedPartOf(part));
    const needless = [...place.numbers].flatMap(([part, number]) =>
      numbers.get(part) === number ? [] : [number],
    );

    const stamp = randomName();
    const checksum = checksumOf(fields);
    const head = { version: VERSION, stamp, saved: Date.now(), title, checksum };
    const isWritten = await writeWork(database, { ...place, head, fields, parts, needless });
    if (!isWritten) return false;
    this.places.set(id, { key: place.key, stamp, numbers });
    for (const part of stale) this.stale.delete(part);
    return true;
  }

  async forget(database: Database, id: State["workId"]): Promise<void> {
    const place = this.places.get(id);
    if (place) await forgetWork(database, place.key, place.stamp);
    this.places.delete(id);
  }
}
