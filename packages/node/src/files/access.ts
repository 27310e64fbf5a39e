import { fchmodSync, fchownSync, fstatSync, lutimesSync, type Stats } from "node:fs";

const PERMISSIONS = 0o777;
const [GROUP, OTHERS] = [0o070, 0o007];

export type Ownership = Pick<Stats, "mode" | "uid" | "gid">;

/**
 * Gives a private file an owner and a mode, and the access-control list of the file at `aclFrom`.
 * Only root may give a file away, and some mounts have neither owners nor modes. Then it stays private.
 */
export function copyAccess(fd: number, { mode, uid, gid }: Ownership, aclFrom?: string): void {
  const hasGroup =
    succeeds(() => fchownSync(fd, uid, gid)) ||
    succeeds(() => fchownSync(fd, -1, gid)) ||
    fstatSync(fd).gid === gid;
  // If only the owner has access, an access-control list can grant nothing.
  if (aclFrom !== undefined && mode & (GROUP | OTHERS)) copyAcl(aclFrom, fd);
  // Another group gets no more than everyone had.
  const denied = hasGroup ? 0 : GROUP & ~((mode & OTHERS) << 3);
  succeeds(() => fchmodSync(fd, mode & PERMISSIONS & ~denied));
}

/**
 * Where a file has a list, the group's bits of its mode are the list's mask, so the mode alone would
 * open it to the group. Node can neither see a list nor set one, but GNU cp can. It also removes one
 * that the new file has inherited from its folder.
 */
function copyAcl(from: string, fd: number): void {
  if (process.platform !== "linux") return;
  process
    .getBuiltinModule("node:child_process")
    .spawnSync("cp", ["--attributes-only", "--preserve=mode", "--", from, "/proc/self/fd/3"], {
      stdio: ["ignore", "ignore", "ignore", fd],
      env: { PATH: `/usr/bin:/bin:${process.env.PATH}` },
    });
}

/** Network and container mounts refuse these calls with all kinds of codes. */
export function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/**
 * Gives a file the times of its source, since retention goes by age. The file has to have its name
 * first: a temporary file that looks old would be removed as abandoned. Some mounts keep no times.
 */
export function copyTimes(path: string, { atimeMs, mtimeMs }: Stats): void {
  // Node takes a negative number for the present, but a string for what it says.
  succeeds(() => lutimesSync(path, String(atimeMs / 1000), String(mtimeMs / 1000)));
}
