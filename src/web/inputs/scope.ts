// With several responses, an exclusion or an option may be for only some of their models.

import { listed } from "../../core/wording";

export interface Scoped {
  /** The responses that it is for. Default: all. */
  readonly only?: readonly string[];
}

export function isFor({ only }: Scoped, response: string): boolean {
  return only?.includes(response) ?? true;
}

export function scopeOf(some: readonly string[], all: readonly string[]): Scoped {
  return all.every((response) => some.includes(response)) ? {} : { only: some };
}

/** Those that are for at least one of the responses. */
export function inForce<Item extends Scoped>(
  items: readonly Item[],
  responses: readonly string[],
): Item[] {
  return items.filter(({ only }) => only?.some((name) => responses.includes(name)) ?? true);
}

export function withScope(text: string, { only }: Scoped, responses: readonly string[]): string {
  if (only) return `${text} (${listed(only.filter((name) => responses.includes(name)))} only)`;
  return responses.length > 1 ? `${text} (all responses)` : text;
}
