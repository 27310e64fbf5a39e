import { join } from "node:path";

/**
 * The file that a thread runs. There is none once this module has been bundled into an application,
 * where a `worker.js` would be someone else's. The command's build puts its own module here.
 */
export function workerFile(): string | undefined {
  const own: string | undefined = import.meta.filename;
  return own?.endsWith(join("threads", "worker-file.js"))
    ? join(own, "../../worker.js")
    : undefined;
}
