import type { Progress } from "../core/tasks";
import type { Pool } from "../pool/pool";
import { withProgress } from "./progress";

/** Runs work on a pool, with a progress bar. The pool's library is loaded only now. */
export async function withPool<T>(
  label: string,
  workers: number | undefined,
  work: (pool: Pool, onProgress?: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  const { createPool } = await import("../pool/node/index");
  const pool = createPool({ workers });
  try {
    return await withProgress(label, (onProgress) => work(pool, onProgress));
  } finally {
    await pool.close();
  }
}
