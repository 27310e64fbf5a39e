import { Dialect } from "@fsonl/core/internal";

/** A list of records, a stream of several documents, or one value. */
export type Shape = "list" | "documents" | "document";

/**
 * The model between all formats is text: a line of JSON for each record, so that numbers keep
 * their digits and objects their order without any object being built. Beyond JSON it has `NaN`,
 * `Infinity`, and datetimes written `@"2031-10-06"`. It may have annotations too.
 */
export const MODEL_DIALECT = Dialect.Overflow | Dialect.NonFinite | Dialect.Datetimes;
