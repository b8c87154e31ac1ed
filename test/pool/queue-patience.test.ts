import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { patiently } from "../../src/pool/node/queue-patience";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test("a command may take any time while bytes arrive, and a minute once they stop", async () => {
  const redis = { status: "ready", stream: { bytesRead: 0 } };
  const connection = { redis, place: "localhost:6379", describe: ({ message }) => message };
  const onFailure = vi.fn();
  patiently(connection, new Promise(() => {})).catch(onFailure);
  for (let step = 0; step < 10; step++) {
    redis.stream.bytesRead++;
    await vi.advanceTimersByTimeAsync(30_000);
  }
  expect(onFailure).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(31_000);
  expect(onFailure.mock.calls[0][0].message).toMatch("Lost Redis at localhost:6379: no answer");
});
