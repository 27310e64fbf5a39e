import { expect, test } from "vitest";
import {
  bind,
  defineSchema,
  parse,
  parseRaw,
  readRawEntries,
  Schema,
  stringify,
} from "../src/index.ts";

const schema = Schema.fromString("a(x: number)");

test.for([
  ["the text must be a string, but is an instance of Promise", () => parse(Promise.resolve(""))],
  ["the text must be a string, but is an instance of Buffer", () => parseRaw(Buffer.from("a()"))],
  ["the text must be a string, but is undefined", () => Schema.fromString()],
  ['schema must be a Schema, but is the string "a()"', () => parse("", { schema: "a()" })],
  ["ignoreInlineSchema must be a boolean", () => parse("", { ignoreInlineSchema: "false" })],
  ["the options must be an object such as { schema }", () => stringify([], schema)],
  ["the entry must be a RawEntry", () => bind({ type: "a", x: 1 }, schema)],
  ["a type must be t.string", () => defineSchema((t) => ({ a: { k: t.optional(t.boolean) } }))],
  ["the source must be a string", () => readRawEntries(new Response("a()")).next()],
  ["each chunk must be a string or a Uint8Array", () => readRawEntries([{ a: 1 }]).next()],
])("TypeError: %s", async ([message, call]) => {
  await expect(async () => call()).rejects.toMatchObject({
    name: "TypeError",
    message: expect.stringContaining(message),
  });
});
