import { messageOf, type Words } from "../../core/remedies";

/** Notes on how files were read, each kept once. */
export class Notes implements Iterable<Words> {
  private readonly byText = new Map<string, Words>();

  constructor(notes: readonly Words[] = []) {
    for (const note of notes) this.add(note);
  }

  get size(): number {
    return this.byText.size;
  }

  add(note: Words): void {
    this.byText.set(messageOf(note).message, note);
  }

  [Symbol.iterator](): Iterator<Words> {
    return this.byText.values();
  }
}
