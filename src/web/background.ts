import { Threads } from "../pool/threads";
import type { AppMethods } from "./worker";

/** Two, so that a file can be read or predicted while a fit runs. */
export const background = new Threads<AppMethods>(
  new URL("app-worker.js", import.meta.url).href,
  2,
);

/** Work of which only the latest counts: starting again stops the one before. */
export class Latest {
  private controller = new AbortController();

  stop(): void {
    this.controller.abort();
  }

  /** A failure is written into `alert`. Resolves to whether there was one. */
  async run(alert: HTMLElement, work: (signal: AbortSignal) => Promise<void>): Promise<boolean> {
    this.stop();
    this.controller = new AbortController();
    const { signal } = this.controller;
    alert.textContent = "";
    try {
      await work(signal);
      return false;
    } catch (error) {
      if (!signal.aborted) alert.textContent = (error as Error).message;
      return !signal.aborted;
    }
  }
}
