import type { Loss, Report } from "./model/losses.js";

/** What every result tells beside its data. For a stream, both lists grow until it has ended. */
export interface Reported {
  /** What was changed on the way. */
  losses: Loss[];
  /** Advice that is not about a change. It is not enumerable, so printing and comparing pass over it. */
  readonly notices?: string[];
}

/** A result as the functions give it. One that a program makes itself needs no `notices`. */
export type WithNotices<T> = T & { readonly notices: string[] };

export function withReport<T extends object>(data: T, report: Report): WithNotices<T & Reported> {
  const result = { ...data, losses: report.losses };
  return Object.defineProperty(result, "notices", { value: report.notices.list }) as never;
}
