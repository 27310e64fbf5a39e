import { spellDouble } from "@fsonl/convert/kit";

interface LiteralType {
  readonly example: string;
  /** A number's digits, or whether the text fits and stays as it is. */
  read(text: string): string | boolean;
}

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const SIZE_UNITS = ["b", "kb", "mb", "gb", "tb", "pb"];

const SECONDS = new Map(
  Object.entries({
    ns: 1e-9,
    "us \u03bcs \u00b5s": 1e-6,
    ms: 1e-3,
    s: 1,
    "m min": 60,
    "h hr hour": 3600,
    "d day": 86_400,
    "w week": 604_800,
  }).flatMap(([names, factor]) => names.split(" ").map((name) => [name, factor])),
);

export const TYPES: Record<string, LiteralType> = {
  size: { example: "512 or 1.5MB, below 8192PB", read: readSize },
  duration: { example: "30s or 1h30m", read: readDuration },
  url: { example: "https://example.com", read: (text) => /^https?:\/\//.test(text) },
  ip: { example: "10.0.0.0/8 or ::1", read: isAddress },
  semver: { example: "1.2.3", read: (text) => /^\d+\.\d+(?:\.\d+)?$/.test(text) },
  uuid: { example: "hex digits in groups of 8-4-4-4-12", read: (text) => UUID.test(text) },
  base64: { example: "aGk=", read: (text) => text.length % 4 === 0 && !/[^a-z\d+/=]/i.test(text) },
  regex: { example: "", read: () => true },
};

export const LITERAL_HINT = `the types are @${Object.keys(TYPES).join(", @")}`;

function readSize(text: string): string | false {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) *([kmgtp]?b)?$/.exec(text.trim().toLowerCase()) ?? [];
  const bytes = Math.trunc(Number(amount) * 1024 ** SIZE_UNITS.indexOf(unit ?? "b"));
  return bytes < 2 ** 63 && String(BigInt(bytes));
}

function readDuration(text: string): string | false {
  const [, sign, terms] = /^(-?)(.*)$/s.exec(text.trim().toLowerCase()) as string[];
  let [seconds, length] = [0, 0];
  for (const [term, amount, unit] of terms.matchAll(/(\d+(?:\.\d+)?)([^\d]*)/gy)) {
    seconds += Number(amount) * (amount === terms ? 1 : (SECONDS.get(unit) ?? Number.NaN));
    length += term.length;
  }
  const isValid = length > 0 && length === terms.length && Number.isFinite(seconds);
  return isValid && spellDouble(sign ? -seconds : seconds);
}

function isAddress(text: string): boolean {
  const [, address = "", prefix = "0"] = /^([\da-f:.]{2,45})(?:\/(\d{1,3}))?$/i.exec(text) ?? [];
  if (address.includes(":")) return Number(prefix) <= 128 && URL.canParse(`http://[${address}]`);
  const numbers = address.split(".");
  const isByte = (number: string) => /^(?:0|[1-9]\d*)$/.test(number) && Number(number) <= 255;
  return Number(prefix) <= 32 && numbers.length === 4 && numbers.every(isByte);
}
