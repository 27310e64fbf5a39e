import { Schema } from "@fsonl/core";
import { expect, test } from "vitest";
import { check, format, toJsonSchema, toTypeScript } from "../src/index.ts";

test("check gives every error, and none for a sound file", async () => {
  expect(await check('@schema a(n: number)\na("x")\na(1\na(2)\n')).toMatchObject([
    { kind: "bind_error", line: 2, hint: expect.stringContaining("declared on line 1") },
    { kind: "syntax_error", line: 3 },
  ]);
  expect(await check("a(1)\n", { schema: "a(n: number)" })).toEqual([]);
});

test("format keeps comments and the text of values", () => {
  expect(format("a( 1.0,x = [1,  2] )// c")).toBe("a(1.0, x=[1,  2]) // c\n");
});

test("the exports take a Schema", () => {
  const schema = Schema.fromString("a(--n?: bool)");
  expect(toTypeScript(schema)).toContain("n?: boolean;");
  expect(JSON.parse(toJsonSchema(schema)).oneOf[0].required).toEqual(["type"]);
});
