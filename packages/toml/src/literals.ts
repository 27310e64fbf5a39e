import { datetimeKind } from "@fsonl/convert/kit";

const DIGITS = "\\d(?:[\\d_]*\\d)?";
const DECIMAL = new RegExp(`^[+-]?(?:0|(?!0)${DIGITS})(?:\\.${DIGITS})?(?:[eE][+-]?${DIGITS})?$`);
const PREFIXED = /^0(?:x[\da-fA-F][\da-fA-F_]*|o[0-7][0-7_]*|b[01][01_]*)$/;

/** A TOML number or datetime as the model writes it, or nothing if it is not valid. */
export function readLiteral(literal: string): string | undefined {
  if (literal.includes("__") || literal.endsWith("_")) return undefined;
  if (DECIMAL.test(literal)) return literal.replace(/^\+|_/g, "");
  if (PREFIXED.test(literal)) return BigInt(literal.replaceAll("_", "")).toString();
  if (/^[+-]?nan$/.test(literal)) return "NaN";
  if (/^[+-]?inf$/.test(literal)) return literal.startsWith("-") ? "-Infinity" : "Infinity";
  // TOML 1.1 lets a time leave out its seconds.
  const datetime = literal
    .toUpperCase()
    .replace(" ", "T")
    .replace(/^((?:[^T]*T)?\d\d:\d\d)(?=$|[Z+-])/, "$1:00");
  return datetimeKind(datetime) && `@"${datetime}"`;
}
