/** What a token is, here and in the kernel. Each kind is a bit, so that a set of kinds is a number. */
export const enum Kind {
  String = 1,
  Number = 2,
  Bool = 4,
  Null = 8,
  Array = 16,
  Object = 32,
  /** `@"2031-10-06"`. The token is the string, without the `@`. */
  Datetime = 64,
  /** `NaN`, `Infinity` or `-Infinity`. */
  NonFinite = 128,
  /** A number beyond a double, such as `1e999`. */
  Overflow = 256,
  Container = Kind.Array | Kind.Object,
  /** The kinds that FSONL has no syntax for, and so writes as strings. */
  Special = Datetime | NonFinite | Overflow,
  All = 511,
}

/** What the scanner accepts beyond FSONL's values, which are JSON on one line. */
export const enum Dialect {
  Fsonl = 0,
  Overflow = 1,
  NonFinite = 2,
  Datetimes = 4,
  CarriageReturns = 8,
  LineFeeds = 16,
  /** Comments, and trailing commas. */
  Comments = 32,
  Ndjson = Overflow | NonFinite | CarriageReturns,
  /** The text that all formats are converted through. */
  Model = Overflow | NonFinite | Datetimes,
}

/** A token is four numbers on the tape, and is named by the index of the first. */
export const enum Token {
  Kind = 0,
  Start = 1,
  End = 2,
  Next = 3,
  Size = 4,
  None = -1,
}
