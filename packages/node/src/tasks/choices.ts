import { FsonlError } from "@fsonl/core";
import { Utf8 } from "@fsonl/core/internal";
import type { Options } from "@fsonl/engine/internal";
import { Mapping } from "@fsonl/mapping/internal";
import type { InputFile } from "../sources/source.js";

const HEAD_SIZE = 2 ** 20;
const ENTRY = /^\s*\w+\(/m;

const REWRITTEN =
  "the output's directives are inferred anew, without their defaults and variadics; to keep them, pass that file as --schema";

/** What an FSONL file shows of the options that made it, so that appending to it keeps its look. */
export interface Choices {
  readonly options: Pick<Options, "tag" | "name" | "named" | "flat">;
  readonly notice?: string;
}

export async function choicesOf(source: InputFile): Promise<Choices> {
  const head = Utf8.decode(await source.head(HEAD_SIZE));
  try {
    const { types, tag, shape, isFlat } = Mapping.read(head.split(ENTRY, 1)[0]);
    if (isFlat) return { options: { flat: true } };
    const ofMembers = types.filter(({ form }) => form === "members");
    if (shape === "document" || ofMembers.length === 0) return { options: {} };
    const parameters = ofMembers.flatMap(({ declaration }) => declaration.parameters);
    const required = parameters.filter(({ optional }) => !optional);
    const options = {
      tag: tag === null ? false : JSON.parse(tag),
      name: ofMembers.find(({ is }) => is === null)?.declaration.name,
      named: required.length > 0 && required.every(({ kind }) => kind === "named"),
    };
    const isHandWritten = parameters.some(
      (each) => each.kind === "variadic" || each.default !== undefined,
    );
    return { options, notice: isHandWritten ? REWRITTEN : undefined };
  } catch (error) {
    // The real reading reports it, if it is a fault of the file and not of where the head ends.
    if (error instanceof FsonlError) return { options: {} };
    throw error;
  }
}
