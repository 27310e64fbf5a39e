export type { Source } from "./bytes/chunks.js";
export type { Declaration, Field, Parameter, Type } from "./declarations/declaration.js";
export { type Entry, type ExtraFields, RawEntry } from "./entry.js";
export {
  BindError,
  type ErrorKind,
  FsonlError,
  ParseError,
  SchemaError,
  SerializeError,
} from "./errors.js";
export type { Value } from "./json/values.js";
export { bind } from "./reader/bind-raw-entry.js";
export type { ParseOptions } from "./reader/entry-reader.js";
export { type ParseResult, parse, parseRaw } from "./reader/parse.js";
export { readEntries, readRawEntries } from "./reader/stream.js";
export { defineSchema, type SchemaBuilder, type TypeSpec } from "./schema/define.js";
export { type EntryOf, type InputOf, Schema, type TypedSchema } from "./schema/schema.js";
export { type StringifyOptions, stringify } from "./serializer/stringify.js";
