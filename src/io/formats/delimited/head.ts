// The first lines are held, so that several dialects can be tried on them. The rest streams.

import { HEAD_ROWS } from "../../cells/sheet";
import { COMMENT } from "../../cells/text";

const LONGEST_HEAD = 2 ** 23;
const MOST_COMMENTS = 10_000;

export interface HeldLines {
  readonly head: string[];
  readonly rest: AsyncIterable<string[]>;
}

export function hasContent(line: string): boolean {
  return /[^\s,;|"]/.test(line) && !COMMENT.test(line);
}

export async function holdHead(
  batches: AsyncGenerator<string[]>,
  skip: number,
): Promise<HeldLines> {
  const head: string[] = [];
  let rows = 0;
  let length = 0;
  let later: string[] = [];
  const isEnough = (): boolean =>
    head.length > skip + 3 &&
    (rows >= HEAD_ROWS + skip || length > LONGEST_HEAD || head.length > MOST_COMMENTS + skip);
  while (!isEnough()) {
    const { done, value } = await batches.next();
    if (done) break;
    let taken = 0;
    for (; taken < value.length && !isEnough(); taken++) {
      head.push(value[taken]);
      rows += hasContent(value[taken]) ? 1 : 0;
      length += value[taken].length;
    }
    later = value.slice(taken);
  }
  async function* rest(): AsyncGenerator<string[]> {
    yield later;
    yield* batches;
  }
  return { head, rest: rest() };
}
