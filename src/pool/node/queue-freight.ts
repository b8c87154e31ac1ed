// A worker's second connection, for files and models, so that no lock's renewal waits behind them.
import type { Redis } from "ioredis";

/**
 * A router may drop an idle connection without a word, and the job would keep its lock for ever.
 * So after a silence the socket is closed, and ioredis sends the commands again on a new one. An
 * upload on a slow link is silent too, which is why each wait is twice the last.
 */
export async function reviving<T>(
  freight: Redis,
  work: Promise<T>,
  seconds: number,
  onSilence: () => void,
): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  function watch(wait: number): void {
    const { stream } = freight;
    const heard = stream?.bytesRead;
    timer = setTimeout(() => {
      const isSilent =
        stream !== undefined &&
        stream === freight.stream &&
        stream.bytesRead === heard &&
        !stream.destroyed;
      if (isSilent) {
        onSilence();
        stream.destroy();
      }
      watch(isSilent ? 2 * wait : wait);
    }, 1000 * wait).unref();
  }
  watch(seconds);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
  }
}
