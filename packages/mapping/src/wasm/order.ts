/** How a value compares with that of a test, as bits. This file is compiled into the kernel too. */
export const enum Order {
  Less = 1,
  Equal = 2,
  Greater = 4,
  /** It differs, and has no order. */
  Other = 8,
  Missing = 16,
  Unknown = 31,
}
