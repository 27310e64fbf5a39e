import { lstatSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";

/** The names that stand for an open file of some process, with that process and the number. */
const DESCRIPTOR = /^(?:\/dev|\/proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

/** As many as Linux follows. After that, opening the path reports the loop. */
const MOST_LINKS = 40;

/** A path in a folder. Unlike `join` it keeps `..`, which after a link only the system can resolve. */
export function within(folder: string, name: string): string {
  return isAbsolute(name) ? name : `${folder}${folder.endsWith(sep) ? "" : sep}${name}`;
}

/** Where a symbolic link leads, even if nothing is there yet. It stops at the name of a descriptor. */
export function followLinks(path: string, hops = 0): string {
  if (hops === MOST_LINKS || !lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    return path;
  }
  const folder = realpathSync.native(dirname(path));
  const place = join(folder, basename(path));
  return DESCRIPTOR.test(place) ? place : followLinks(within(folder, readlinkSync(path)), hops + 1);
}

/** Whether a path names a descriptor, of this process or of another. */
export function isDescriptor(path: string): boolean {
  return DESCRIPTOR.test(followLinks(path));
}

/**
 * The descriptor of this process that a path such as `/dev/stdout` names. Opening that path would
 * lose the descriptor's position, and fails for a socket.
 */
export function descriptorOf(path: string): number | undefined {
  const [, owner, number] = DESCRIPTOR.exec(followLinks(path)) ?? [];
  const isOurs = number && (!owner || owner === readlinkSync("/proc/self"));
  return isOurs ? Number(number) : undefined;
}
