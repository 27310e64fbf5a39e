import { readFileSync } from "node:fs";
import { attempt } from "../errors.js";

/** How many threads can work at once. Node 20 counts the cores, and overlooks a container's quota. */
export function usableCores(root = ""): number {
  const cores = process.getBuiltinModule("node:os").availableParallelism();
  const read = (path: string) => attempt(() => readFileSync(root + path, "latin1")) ?? "";
  const groups = read("/proc/self/cgroup");
  const version2 = upFrom(/^0::(.*)/m.exec(groups)?.[1]).map((group) =>
    read(`/sys/fs/cgroup${group}/cpu.max`).split(" "),
  );
  const version1 = upFrom(/[:,]cpu(?:,[^:]*)?:(.*)/.exec(groups)?.[1]).map((group) =>
    ["quota", "period"].map((part) => read(`/sys/fs/cgroup/cpu${group}/cpu.cfs_${part}_us`)),
  );
  // Each is a time and the period in which it may be used. `max` and -1 mean no limit.
  const shares = [...version2, ...version1].map(([time, period]) => Number(time) / Number(period));
  return Math.min(cores, ...shares.filter((share) => share > 0).map(Math.ceil));
}

/** A control group and those above it, any of which may set the limit. */
function upFrom(group = ""): string[] {
  const steps = group.split("/");
  return steps.map((_, index) => steps.slice(0, index + 1).join("/"));
}
