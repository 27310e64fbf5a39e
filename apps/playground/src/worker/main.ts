import { convert, fsonl, inferSchema } from "@fsonl/convert";
import { FsonlError, Schema } from "@fsonl/core";
import { Call } from "@fsonl/engine/internal";
import { detectFormat, findFormat, type KnownFormat } from "@fsonl/formats";
import { check, format, toJsonSchema, toTypeScript } from "@fsonl/tools";
import { controlsFor, optionsOf } from "../controls.js";
import type { ErrorData, Job, Outcome, Update } from "../messages.js";
import { previewOf } from "../preview.js";
import { collect, withProgress } from "./streams.js";

const MAX_PROBLEMS = 100;
const WITH_FLAGS: object = { [Call.KEEPS_FLAGS]: true };

const tell = (update: Update) => postMessage(update);

const EXPORTS = { typescript: toTypeScript, "json-schema": toJsonSchema };

addEventListener("message", async ({ data }: MessageEvent<Job>) => postMessage(await runJob(data)));

/** Runs a job. It never throws: errors are returned as problems. */
async function runJob(job: Job): Promise<Outcome> {
  let from = findFormat(job.from);
  try {
    const input = typeof job.source === "string" ? job.source : withProgress(job.source);
    from ??= await detectFormat(input, { ...WITH_FLAGS, name: job.name });
    tell({ type: "format", from: from.name });
    const made = await make(job, from);
    const preview = await previewOf(made.blob);
    return { type: "end", result: { to: job.to, view: job.wanted, preview, ...made } };
  } catch (error) {
    const first = describe(error);
    const others = from?.name === fsonl.name ? await findOthers(job, first) : [];
    return { type: "end", problems: [first, ...others] };
  }
}

async function make(job: Job, from: KnownFormat) {
  const { wanted, settings } = job;
  const lossless = (text: string) => ({ blob: new Blob([text]), losses: [], notices: [] });
  if (wanted === "format") return lossless(format(await textOf(job.source)));

  const to = findFormat(job.to) as KnownFormat;
  const source = typeof job.source === "string" ? job.source : withProgress(job.source, tell);
  const [reader, writer] = await Promise.all([from.load(), to.load()]);
  const chosen = optionsOf(controlsFor(from, to, typeof source !== "string"), settings);
  const options = { ...chosen, ...WITH_FLAGS, include: refuseInclude, from: reader, to: writer };
  if (wanted === "data") {
    const conversion = convert(source, options);
    const blob = await collect(conversion, tell);
    return { blob, losses: conversion.losses, notices: conversion.notices };
  }

  const side = reader === fsonl ? job.source : await collect(convert(source, options));
  let schema = Schema.fromFsonl(await textOf(side));
  if (schema.typeNames().length === 0)
    schema = Schema.fromFsonl(await inferSchema(source, options));
  return lossless(EXPORTS[wanted](schema));
}

function refuseInclude(): never {
  const hint = "put the content of that file in its place";
  throw new FsonlError("file_error", "this page cannot read other files", { hint });
}

async function textOf(source: string | Blob): Promise<string> {
  return typeof source === "string" ? source : source.text();
}

/** A conversion stops at its first error, but FSONL in the editor can have them all marked. */
async function findOthers({ source }: Job, { line }: ErrorData): Promise<ErrorData[]> {
  if (typeof source !== "string" || line === undefined) return [];
  const later = (await check(source, WITH_FLAGS)).filter((error) => (error.line ?? 0) > line);
  return later.slice(0, MAX_PROBLEMS).map(describe);
}

function describe(error: unknown): ErrorData {
  if (error instanceof FsonlError) return { ...error };
  return { reason: error instanceof Error ? error.message : String(error) };
}
