import { ByteWriter } from "../bytes/byte-writer.js";
import { JsonPrinter } from "../json/printer.js";
import { Tape } from "../json/tape.js";
import type { Declaration, Field, Parameter, Type } from "./declaration.js";

const PREFIXES = { positional: "", variadic: "*", named: "--" };

type Respell = (defaultText: string) => string;

export function formatDirective(declaration: Declaration, respell?: Respell): string {
  return `@schema ${formatSignature(declaration, respell)}`;
}

export function formatSignature({ name, parameters }: Declaration, respell?: Respell): string {
  return `${name}(${parameters.map((parameter) => formatParameter(parameter, respell)).join(", ")})`;
}

export function formatParameter(parameter: Parameter, respell: Respell = normalise): string {
  const { kind, defaultText } = parameter;
  if (defaultText === undefined) return PREFIXES[kind] + formatField(parameter);
  return `${PREFIXES[kind]}${formatField({ ...parameter, optional: false })} = ${respell(defaultText)}`;
}

export function formatType(type: Type): string {
  if (typeof type === "string") return type;
  if ("array" in type) return `${formatMember(type.array)}[]`;
  if ("union" in type) return type.union.map(formatMember).join(" | ");
  return type.object.length === 0 ? "{}" : `{ ${type.object.map(formatField).join(", ")} }`;
}

function formatMember(type: Type): string {
  return typeof type === "object" && "union" in type ? `(${formatType(type)})` : formatType(type);
}

function formatField({ name, optional, type }: Field): string {
  return `${name}${optional ? "?" : ""}: ${formatType(type)}`;
}

function normalise(json: string): string {
  const out = new ByteWriter();
  JsonPrinter.normalised.print(out, Tape.of(json), 0);
  return out.takeText();
}
