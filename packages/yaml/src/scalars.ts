import { datetimeKind, spellDecimal } from "@fsonl/convert/kit";

// Resolves a plain (unquoted) scalar to the model's text. Undefined means that it is a string.

export type Version = "1.1" | "1.2";

/** What `!!` stands for in a tag. */
export const TAG_PREFIX = "tag:yaml.org,2002:";

/** Every plain scalar that is not a string, in either version, is empty or starts with one of these. */
const MAY_RESOLVE = /^(?:$|[-+.\d~]|[tfynoTFYNO][a-zA-Z]{0,4}$)/;

const TIMESTAMP_1_1 =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt]|[ \t]+)(\d\d?)(:\d\d:\d\d)(?:(\.\d+)|\.)?(?:[ \t]*(?:(Z)|([-+])(\d\d?)(:\d\d)?))?$/;

export function resolvePlain(text: string, version: Version): string | undefined {
  if (!MAY_RESOLVE.test(text)) return undefined;
  if (/^(0|-?[1-9]\d*)(\.\d+)?$/.test(text)) return text;
  if (/^(|~|null|Null|NULL)$/.test(text)) return "null";
  if (/^(true|True|TRUE|false|False|FALSE)$/.test(text)) return text.toLowerCase();
  if (/^\.(nan|NaN|NAN)$/.test(text)) return "NaN";
  if (/^[-+]?\.(inf|Inf|INF)$/.test(text)) return text.startsWith("-") ? "-Infinity" : "Infinity";
  const kind = datetimeKind(text);
  if (kind && kind !== "time") return `@"${text}"`;
  return version === "1.2" ? resolve12(text) : resolve11(text);
}

function resolve12(text: string): string | undefined {
  return /^0(o[0-7]+|x[\da-fA-F]+)$/.test(text) ? BigInt(text).toString() : spellDecimal(text);
}

function resolve11(text: string): string | undefined {
  if (/^(y|Y|yes|Yes|YES|on|On|ON)$/.test(text)) return "true";
  if (/^(n|N|no|No|NO|off|Off|OFF)$/.test(text)) return "false";
  const sign = text.startsWith("-") ? "-" : "";
  const unsigned = text.replace(/^[-+]/, "");
  const digits = unsigned.replaceAll("_", "");
  if (/^0(b_*[01][01_]*|x_*[\da-fA-F][\da-fA-F_]*)$/.test(unsigned)) return sign + BigInt(digits);
  if (/^0[0-7_]+$/.test(unsigned)) return sign + BigInt(`0o${digits}`);
  if (/^(0|[1-9][\d_]*|(\d[\d_]*\.[\d_]*|\.\d[\d_]*)([eE][-+]\d+)?)$/.test(unsigned)) {
    return spellDecimal(sign + digits);
  }
  if (/^([1-9][\d_]*(:[0-5]?\d){1,32}|\d[\d_]*(:[0-5]?\d){1,32}\.[\d_]*)$/.test(unsigned)) {
    const [whole, fraction] = digits.split(".");
    const total = whole.split(":").reduce((sum, part) => sum * 60n + BigInt(part), 0n);
    return `${sign}${total}${fraction === undefined ? "" : `.${fraction || "0"}`}`;
  }
  return timestamp(text);
}

/** YAML 1.1 allows looser timestamps than RFC 3339 does. */
function timestamp(text: string): string | undefined {
  const match = TIMESTAMP_1_1.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour, clock, fraction = ""] = match;
  const [zulu = "", sign, zoneHour, zoneMinute = ":00"] = match.slice(7);
  const pad = (digits: string) => digits.padStart(2, "0");
  const zone = sign ? sign + pad(zoneHour) + zoneMinute : zulu;
  const datetime = `${year}-${pad(month)}-${pad(day)}T${pad(hour)}${clock}${fraction}${zone}`;
  return datetimeKind(datetime) && `@"${datetime}"`;
}

/** What each standard tag requires of the resolved scalar. */
export const SCALAR_TAGS = new Map([
  ["null", /^null$/],
  ["bool", /^(true|false)$/],
  ["int", /^-?\d+$/],
  ["float", /^(-?\d|NaN|-?Infinity)/],
  ["timestamp", /^@/],
]);

/** Resolves a scalar with one of `SCALAR_TAGS`, accepting the spellings of both versions. */
export function resolveTagged(text: string, tag: string, version: Version): string | undefined {
  const readings = [version, version === "1.2" ? "1.1" : "1.2"] as const;
  const value = readings
    .map((each) => resolvePlain(text, each))
    .find((each) => each && SCALAR_TAGS.get(tag)?.test(each));
  return tag === "float" && value && /^-?\d+$/.test(value) ? `${value}.0` : value;
}
