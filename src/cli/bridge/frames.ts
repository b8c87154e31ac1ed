// A frame is a count of parts, their lengths, and the parts: JSON, and then the bytes that go with it.
// The count and the lengths are unsigned 32-bit numbers, low byte first.

export interface Frame<Head = object> {
  readonly head: Head;
  readonly parts: readonly Uint8Array[];
}

const WORD = 4;

export function bytesOf({ buffer, byteOffset, byteLength }: Float64Array): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Of a part that was read, which has a buffer of its own. */
export function numbersIn({ buffer }: Uint8Array): Float64Array {
  return new Float64Array(buffer);
}

export function writeFrame({ head, parts }: Frame): void {
  const all = [Buffer.from(JSON.stringify(head)), ...parts];
  const lengths = Buffer.alloc(WORD * (all.length + 1));
  lengths.writeUInt32LE(all.length);
  for (const [k, { length }] of all.entries()) lengths.writeUInt32LE(length, WORD * (k + 1));
  process.stdout.write(Buffer.concat([lengths, ...all]));
}

/** A frame that the end of the input cuts short is dropped: nobody waits for its answer. */
export async function* readFrames<Head>(
  input: AsyncIterable<Uint8Array>,
): AsyncGenerator<Frame<Head>> {
  const chunks = input[Symbol.asyncIterator]();
  let rest: Uint8Array = new Uint8Array(0);
  let hasEnded = false;

  async function take(length: number): Promise<Buffer> {
    const bytes = Buffer.alloc(length);
    for (let filled = 0; filled < length && !hasEnded; ) {
      if (rest.length === 0) {
        const next = await chunks.next();
        if (next.done) hasEnded = true;
        else rest = next.value;
      }
      const some = rest.subarray(0, length - filled);
      bytes.set(some, filled);
      filled += some.length;
      rest = rest.subarray(some.length);
    }
    return bytes;
  }

  for (;;) {
    const lengths = await take(WORD * (await take(WORD)).readUInt32LE());
    const all: Buffer[] = [];
    for (let at = 0; at < lengths.length && !hasEnded; at += WORD)
      all.push(await take(lengths.readUInt32LE(at)));
    if (hasEnded) return;
    yield { head: JSON.parse(all[0].toString()), parts: all.slice(1) };
  }
}
