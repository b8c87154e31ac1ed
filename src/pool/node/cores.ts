// How many cores this process may keep busy. `availableParallelism` ignores a container's CPU quota
// in Node 20, whose libuv is older than 1.49, and some later versions ignore one below a whole core.

import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { posix } from "node:path";

interface Hierarchy {
  /** Finds the process's group in /proc/self/cgroup. */
  readonly membership: RegExp;
  /** Matches the type, source and options of its line in /proc/self/mountinfo. */
  readonly mount: RegExp;
  /** Between them, these hold a group's microseconds of processor time, and then its period. */
  readonly quotaFiles: readonly string[];
}

/** Versions 2 and 1 of Linux's control groups. A machine may have both. */
const HIERARCHIES: readonly Hierarchy[] = [
  { membership: /^0::(.*)$/m, mount: /^cgroup2 /, quotaFiles: ["cpu.max"] },
  {
    membership: /^\d+:(?:[^:\n]*,)?cpu(?:,[^:\n]*)?:(.*)$/m,
    mount: /^cgroup .*[ ,]cpu(,|$)/,
    quotaFiles: ["cpu.cfs_quota_us", "cpu.cfs_period_us"],
  },
];

type ReadFile = (path: string) => string;

function textOrNothing(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** mountinfo spells a space or a backslash in octal. */
function unescaped(path: string): string {
  return path.replace(/\\([0-7]{3})/g, (_, octal: string) =>
    String.fromCharCode(Number.parseInt(octal, 8)),
  );
}

/** The folders of the process's group and of those above it, whose quotas bind it too. */
function groupFolders({ membership, mount }: Hierarchy, read: ReadFile): string[] {
  const group = read("/proc/self/cgroup").match(membership)?.[1];
  if (group === undefined) return [];
  return read("/proc/self/mountinfo")
    .split("\n")
    .flatMap((line) => {
      const [places, kind = ""] = line.split(" - ");
      if (!mount.test(kind)) return [];
      // A container may have only its own part of the hierarchy mounted.
      const [mountedGroup, mountPoint] = places.split(" ").slice(3, 5).map(unescaped);
      const steps = posix.relative(mountedGroup, group).split("/").filter(Boolean);
      if (steps.includes("..")) return [];
      const below = steps.map((_, depth) => posix.join(mountPoint, ...steps.slice(0, depth + 1)));
      return [mountPoint, ...below];
    });
}

/** In cores. No quota is spelt "max" or -1. */
function quotaOf(folder: string, { quotaFiles }: Hierarchy, read: ReadFile): number {
  const text = quotaFiles.map((name) => read(posix.join(folder, name))).join(" ");
  const [time, period] = text.trim().split(/\s+/).map(Number);
  return time > 0 && period > 0 ? time / period : Number.POSITIVE_INFINITY;
}

export function usableCores(
  cores: number = availableParallelism(),
  read: ReadFile = textOrNothing,
): number {
  const quotas = HIERARCHIES.flatMap((hierarchy) =>
    groupFolders(hierarchy, read).map((folder) => quotaOf(folder, hierarchy, read)),
  );
  return Math.max(1, Math.floor(Math.min(cores, ...quotas)));
}
