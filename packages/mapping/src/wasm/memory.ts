/** Where the parts of the kernel's memory start. This file is compiled into the kernel too. */
export const enum Memory {
  Names = 0x10000,
  Tables = 0x14000,
  Input = 0x100000,
  /** Reading may go four vectors past the input, and writing one past `End`. */
  InputEnd = 0x21ff00,
  Output = 0x220000,
  End = 0x41ff00,
}
