import { DEFAULT_TAG, isPlain } from "../notes/mapping.js";
import { type Piece, type Program, ProgramBuilder } from "../wasm/builder.js";
import { type Form, type Kernel, type Key, NONE } from "../wasm/kernel.js";
import type { RecordWriter } from "./record-printer.js";

/** For each type, the key at which the kernel counts its entries. */
type Starts = Map<string, Key>;

/** A program that takes the entries of these types that fit and have no comment, and writes their records. */
export function recordProgram(kernel: Kernel, writers: Iterable<RecordWriter>): Program {
  const builder = new ProgramBuilder(kernel, "entries");
  const starts: Starts = new Map();
  for (const writer of writers) {
    const { type } = writer;
    if (isPlain(type)) builder.name(addForm(builder, writer, starts), type.declaration.name);
  }
  const namesTaken = () =>
    [...starts.keys()].filter((name) => kernel.countOfKey(starts.get(name) ?? NONE) > 0);
  return { ...builder.finish(), namesTaken };
}

function addForm(builder: ProgramBuilder, { type, signature }: RecordWriter, starts: Starts): Form {
  const { parameters } = type.declaration;
  // Named arguments are written in the order of their keys.
  const read = [
    ...parameters.filter(({ kind }) => kind === "positional"),
    ...type.order.flatMap((name) => signature.named.get(name)?.parameter ?? []),
  ];
  const { start, keys } = builder.sequence(
    read.map((parameter) => ({
      label: parameter.kind === "named" ? `${parameter.name}=` : "",
      place: builder.placeOf(parameter.type),
      // An entry that leaves out a default is for the general code.
      isOptional:
        parameter.kind === "named" && parameter.optional && parameter.default === undefined,
    })),
  );
  starts.set(type.declaration.name, start);
  if (type.form === "value") return builder.form(start, ["", "", "\n"], [["", keys[0]]]);
  const indexes = new Map(parameters.map(({ name }, index) => [name, index]));
  const keyOf = new Map(read.map(({ name }, index) => [name, keys[index]]));
  const pieces = type.order.flatMap((name): Piece[] => {
    const index = indexes.get(name);
    if (index !== undefined) return [[`${type.keys[index]}:`, keyOf.get(name) ?? NONE]];
    return type.is === null ? [] : [[`${type.tag ?? DEFAULT_TAG}:${type.is}`, NONE]];
  });
  return builder.form(start, ["{", ",", "}\n"], pieces);
}
