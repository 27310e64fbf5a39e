export const enum Limit {
  /** How deep arrays and objects may nest, in values and in types. */
  Depth = 256,
  /** The default limit on one record or document, in bytes. */
  Size = 256 * 2 ** 20,
  /** The most that `maxSize` can be. Positions in a record are 32-bit, and its text may grow on the way. */
  LargestSize = 2 ** 30,
  /** The bytes that are handled at once: few enough to stay in a core's cache between scanning and copying. */
  Block = 2 ** 19,
}

export const TOO_DEEP = `nesting is deeper than the limit of ${Limit.Depth} levels`;
