import { assertArgument } from "@fsonl/core/internal";
import { Codec } from "@fsonl/engine/internal";
import { findFormat, formats, type KnownFormat } from "@fsonl/formats";

export const FORMAT_NAMES = formats.map(({ name }) => name).join(", ");

/** The format that the value of an option names. */
export function formatNamed(name: string, option = "the format"): KnownFormat {
  const format = typeof name === "string" ? findFormat(name) : undefined;
  assertArgument(format !== undefined, option, `one of ${FORMAT_NAMES}`, name);
  return format as KnownFormat;
}

/** The reader and writer of that format. */
export async function loadCodec(name: string, option?: string): Promise<Codec> {
  return Codec.of(await formatNamed(name, option).load());
}
