import { expect, test } from "vitest";
import { usableCores } from "../../src/pool/node/cores";

const V2 = "30 25 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw";

/** Of a machine with 16, and these files under /sys/fs/cgroup. */
function coresWith(cgroup, mountinfo, limits) {
  const files = { "/proc/self/cgroup": `${cgroup}\n`, "/proc/self/mountinfo": `${mountinfo}\n` };
  return usableCores(
    16,
    (path) => files[path] ?? limits[path.replace("/sys/fs/cgroup/", "")] ?? "",
  );
}

test.each([
  ["200000 100000\n", 2],
  ["250000 100000\n", 2],
  ["25000 100000\n", 1],
  ["6400000 100000\n", 16],
  ["max 100000\n", 16],
  ["", 16],
])("the quota %j of cgroup v2 gives %i", (quota, cores) => {
  expect(coresWith("0::/", V2, { "cpu.max": quota })).toBe(cores);
});

test("the least quota of a group and of those above it holds", () => {
  const limits = { "pod/cpu.max": "300000 100000", "pod/app/cpu.max": "800000 100000" };
  expect(coresWith("0::/pod/app", V2, limits)).toBe(3);
  expect(coresWith("0::/elsewhere", V2, limits)).toBe(16);
});

test.each([
  ["400000\n", 4],
  ["-1\n", 16],
])(
  "the quota %j of cgroup v1 gives %i, with only the container's group mounted",
  (quota, cores) => {
    const cgroup = "5:cpuset:/other\n4:cpu,cpuacct:/docker/a b\n0::/";
    const mountinfo = [
      "36 35 0:31 /other /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset",
      "37 35 0:32 /docker/a\\040b /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct",
    ].join("\n");
    const limits = {
      "cpu,cpuacct/cpu.cfs_quota_us": quota,
      "cpu,cpuacct/cpu.cfs_period_us": "100000\n",
    };
    expect(coresWith(cgroup, mountinfo, limits)).toBe(cores);
  },
);

test("a system with no control groups has all its cores", () => {
  expect(usableCores(16, () => "")).toBe(16);
});
