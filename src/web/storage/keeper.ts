// Keeps the page's work stored as it changes, and knows what else is stored.

import { CvmaError } from "../../core/errors";
import type { State, Work } from "../state/state";
import type { Store } from "../state/store";
import { describeWork, isSameWork, withWork, workOf } from "../state/work";
import { dropStaleCopies } from "./copies";
import {
  type Database,
  forgetAllWork,
  forgetWork,
  type Listed,
  listWork,
  MOST_KEPT,
  openDatabase,
  readWork,
} from "./database";
import { conditionOf, openStored, type TableFinder } from "./format";
import { Shelf } from "./shelf";

export interface Keeping {
  /** Why the page's work is not being stored. */
  readonly stopped?: "forgotten" | "forgotten-elsewhere" | "failed";
  /** Whether to leave now would lose something. */
  readonly isAtRisk: boolean;
  readonly isRestoring: boolean;
  /** All stored work but the page's. */
  readonly others: readonly Listed[];
  /** What the user must be told, until they dismiss it. */
  readonly notice?: string;
}

function reasonOf(error: unknown): string {
  if (error instanceof CvmaError) return error.message;
  const { name } = error as Error;
  if (name === "QuotaExceededError") return "The browser's storage is full.";
  if (name === "VersionError") return "A newer release of cvma has taken over the storage.";
  return "The browser refuses this page its storage, as it may in a private window.";
}

export class Keeper {
  private current: Keeping = { isAtRisk: false, isRestoring: false, others: [] };
  private readonly listeners = new Set<(keeping: Keeping) => void>();
  private readonly shelf = new Shelf();
  private readonly otherTabs = new BroadcastChannel("cvma-storage");
  /** The latest of each piece of work that is yet to be written. */
  private readonly unwritten = new Map<State["workId"], Work>();
  private database?: Database;
  private queue = Promise.resolve();

  constructor(
    private readonly store: Store,
    private readonly findTable: TableFinder,
  ) {
    let before = store.state;
    store.listen((state) => {
      const stale = dropStaleCopies(before, state);
      for (const file of stale) this.shelf.stale.add(file);
      const hasChanged = stale.length > 0 || !isSameWork(before, state);
      // Other files may fit where the last did not.
      const mayWork = this.current.stopped === "failed" && before.history !== state.history;
      before = state;
      if (mayWork) this.keepAgain();
      else if (hasChanged) this.write();
    });
    this.otherTabs.onmessage = () => this.enqueue();
    this.enqueue();
  }

  get keeping(): Keeping {
    return this.current;
  }

  /** Returns what ends the listening. */
  listen(listener: (keeping: Keeping) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  dismiss(): void {
    this.tell({ notice: undefined });
  }

  keepAgain(): void {
    this.resume();
    this.write();
  }

  restore(key: string): void {
    this.tell({ isRestoring: true });
    this.enqueue(async (database) => {
      const stored = await readWork(database, key);
      if (conditionOf(stored?.head) !== "sound" || !stored) return;
      try {
        const { work, numbers } = await openStored(stored, this.findTable);
        const workId = Symbol("work");
        this.shelf.places.set(workId, { key, stamp: stored.head.stamp, numbers });
        this.resume();
        this.store.update(withWork(work, { workId }));
      } catch (error) {
        const notice = `That work cannot be restored, and is left as it is. ${(error as Error).message}`;
        this.tell({ notice });
      }
    }).then(() => this.tell({ isRestoring: false }));
  }

  /** The page's own work. It stays on the page, and nothing is written until the user asks. */
  forgetOwn(): void {
    const { workId } = this.store.state;
    this.stopAnd((database) => this.shelf.forget(database, workId));
  }

  forgetAll(): void {
    this.stopAnd(forgetAllWork);
  }

  forgetOther(key: string): void {
    this.change((database) => forgetWork(database, key));
    if (this.current.stopped === "failed") this.keepAgain();
  }

  private tell(news: Partial<Keeping> = {}): void {
    const isAtRisk = [...this.unwritten.values()].some((work) => describeWork(work) !== "");
    this.current = { ...this.current, ...news, isAtRisk };
    for (const listener of this.listeners) listener(this.current);
  }

  /** No write is coming for work that has left the page while none was stored. */
  private resume(): void {
    if (this.current.stopped) this.unwritten.clear();
    this.tell({ stopped: undefined, notice: undefined });
  }

  private stopAnd(forget: (database: Database) => Promise<void>): void {
    this.unwritten.clear();
    this.tell({ stopped: "forgotten", notice: undefined });
    this.change(forget);
  }

  /** Changes that come while one is being written are written together. */
  private write(): void {
    const { state } = this.store;
    if (this.current.stopped) this.unwritten.clear();
    const work = workOf(state);
    this.unwritten.set(state.workId, work);
    this.tell();
    if (this.current.stopped) return;
    const isDue = (): boolean => !this.current.stopped && this.unwritten.get(state.workId) === work;
    this.queue = this.queue.then(async () => {
      if (!isDue()) return;
      await this.attempt(async (database) => {
        if (!(await this.shelf.write(database, state.workId, work))) return;
        if (this.unwritten.get(state.workId) === work) this.unwritten.delete(state.workId);
        await this.makeRoom(database);
        this.otherTabs.postMessage("changed");
      });
    });
  }

  private async makeRoom(database: Database): Promise<void> {
    const sound = (await listWork(database)).filter(({ head }) => head);
    for (const { key, head } of sound.slice(MOST_KEPT)) {
      await forgetWork(database, key, head?.stamp);
      const notice = `This browser keeps ${MOST_KEPT} pieces of work, so it has forgotten the oldest: ${head?.title}.`;
      this.tell({ notice });
    }
  }

  private change(task: (database: Database) => Promise<void>): void {
    this.enqueue(task).then(() => this.otherTabs.postMessage("changed"));
  }

  /** One task runs at a time. With none, it only looks at what is stored. */
  private enqueue(task?: (database: Database) => Promise<void>): Promise<void> {
    this.queue = this.queue.then(() => this.attempt(task));
    return this.queue;
  }

  private async attempt(task?: (database: Database) => Promise<void>): Promise<void> {
    try {
      this.database ??= await openDatabase(() => {
        this.database = undefined;
        this.enqueue();
      });
      await task?.(this.database);
      this.compareWith(await listWork(this.database));
    } catch (error) {
      if (this.current.stopped === "failed") return;
      const notice = `Your work is not being kept. ${reasonOf(error)} You can go on, but download what you need before you leave.`;
      this.tell({ stopped: "failed", notice });
      this.write();
      this.enqueue();
    }
  }

  /** Work that another tab has restored is stored anew. Work that it has forgotten is not. */
  private compareWith(list: readonly Listed[]): void {
    const { places } = this.shelf;
    const { workId } = this.store.state;
    const own = places.get(workId);
    for (const id of places.keys()) {
      if (this.shelf.isStoredIn(list, id)) continue;
      places.delete(id);
      if (id !== workId) this.unwritten.delete(id);
    }
    // What was stored before a failure is offered like other work, so that it can be forgotten.
    const kept = this.current.stopped ? undefined : places.get(workId);
    this.tell({ others: list.filter(({ key }) => key !== kept?.key) });
    if (!own || places.has(workId) || this.current.stopped) return;
    if (!list.some(({ key }) => key === own.key)) {
      const notice = "This work was forgotten outside this tab, so it is no longer kept.";
      this.tell({ stopped: "forgotten-elsewhere", notice });
    }
    this.write();
  }
}
