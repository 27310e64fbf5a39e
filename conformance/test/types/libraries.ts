// Compiled, never run: each expectation, and each expected error, is checked by the compiler.
import * as asun from "@fsonl/asun";
import {
  type Conversion,
  type ConvertOptions,
  type ConvertResult,
  convert,
  type DataValue,
  type Format,
  fsonl,
  inferSchema,
  type Loss,
  type LossCode,
  type RecordStream,
  readRecords,
  type ValueResult,
  writeRecords,
} from "@fsonl/convert";
import { type FormatFunctions, functionsOf } from "@fsonl/convert/kit";
import { readEntries } from "@fsonl/core";
import * as csv from "@fsonl/csv";
import { detectFormat, formats } from "@fsonl/formats";
import * as json from "@fsonl/json";
import * as toml from "@fsonl/toml";
import { expectTypeOf } from "vitest";
import type {
  FORMAT_OPTIONS,
  GENERAL_OPTIONS,
} from "../../../packages/engine/dist/model/options.js";

interface Config {
  port: number;
}
declare const signal: AbortSignal;
declare const custom: Format<{ wide?: boolean }>;
const from = json.format;

// The caller says what the data is.
expectTypeOf(toml.parse<Config>("").value).toEqualTypeOf<Config>();
expectTypeOf(readRecords<Config>("", { from })).toExtend<AsyncIterable<Config>>();
expectTypeOf(readRecords<Partial<Config>>("", { from })).toExtend<AsyncIterable<Partial<Config>>>();
expectTypeOf(readRecords<Config>("", { from: await formats[0].load() })).toExtend<
  AsyncIterable<Config>
>();
readRecords<Config, asun.AsunOptions>("", { from: asun.format, asunVersion: "1.4" });
export const load = <T>(text: string): T => toml.parse<T>(text).value;
// @ts-expect-error Nothing is assumed unless it is asked for.
export const assumed: { value: Config } = toml.parse("");

csv.parse("", { delimiter: ";", header: false }).losses.some(({ code }) => code === "short-row");
// @ts-expect-error
csv.parse("", { headerLine: "3" });

// Misspellings.
// @ts-expect-error
toml.parse("", { stict: true });
// @ts-expect-error
toml.stringify({}, ["a"]);
// @ts-expect-error It never waits.
toml.toFsonl("", { signal });
// @ts-expect-error
convert("", { from, to: fsonl, stict: true });
// @ts-expect-error
readRecords<Config>("", { from, stict: true });
// @ts-expect-error
readRecords("", { from, stict: true });
// @ts-expect-error
toml.parse("").losses.some(({ code }) => code === "nul-omitted");
// @ts-expect-error
convert("", { from, to: asun.format }).losses.some(({ code }) => code === "nul-omitted");
// @ts-expect-error
readRecords("", { from }).losses.some(({ code }) => code === "nul-omitted");
// @ts-expect-error
writeRecords([], { to: fsonl }).losses.some(({ code }) => code === "nul-omitted");

// An option that these lists lack would be called unknown in a notice.
type Listed = (typeof GENERAL_OPTIONS | typeof FORMAT_OPTIONS)[number];
expectTypeOf<Exclude<keyof ConvertOptions, Listed>>().toEqualTypeOf<never>();

// Signals and sources.
convert(new ArrayBuffer(0), { from, to: fsonl, signal });
writeRecords([], { to: fsonl, signal });
inferSchema(new DataView(new ArrayBuffer(0)), { from, signal });
detectFormat(new ArrayBuffer(0), { signal });
readEntries("", { signal });
expectTypeOf(toml.parse("").notices).toEqualTypeOf<string[]>();

// A format made with the kit has codes of its own.
export const { parse, stringify } = functionsOf(custom);
export const own: LossCode = "too-wide";
parse("", { wide: true }).losses.some(({ code }) => code === "too-wide");
convert("", { from, to: custom, wide: true }).losses.some(({ code }) => code === "too-wide");
readRecords("", { from: custom }).losses.some(({ code }) => code === "too-wide");
for (const to of [from, custom]) {
  convert("", { from, to }).losses.some(({ code }) => code === "too-wide");
}
[from].push(custom);

// Programs that name the types, or give type arguments.
const options = { from: asun.format, asunVersion: "1.4" } as const;
expectTypeOf(readRecords<asun.AsunOptions>("", options)).toExtend<AsyncIterable<DataValue>>();
convert<asun.AsunOptions, unknown>("", { ...options, to: fsonl });
writeRecords<unknown>([], { to: fsonl });
expectTypeOf<ReturnType<typeof toml.parse>["value"]>().toEqualTypeOf<DataValue>();
expectTypeOf<ReturnType<typeof readRecords>>().toExtend<RecordStream>();
expectTypeOf(["a = 1"].map((text) => toml.parse(text).value)).toEqualTypeOf<DataValue[]>();
for (const each of [json, toml, asun])
  expectTypeOf(each.parse("").value).toEqualTypeOf<DataValue>();
export const made: [ConvertResult, ValueResult] = [
  { text: "", losses: [] },
  { value: 1, losses: [] },
];
export const given: [ConvertResult, Loss[], Conversion, FormatFunctions, Format] = [
  toml.toFsonl(""),
  toml.parse("").losses,
  convert("", { from, to: fsonl }),
  toml,
  toml.format,
];
export const wrap = (text: string, settings: ConvertOptions) => toml.parse(text, settings);
export const inferred = [convert("", { from, to: custom }), readRecords("", { from }), from];
