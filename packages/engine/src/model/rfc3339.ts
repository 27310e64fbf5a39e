const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME = /^([01]\d|2[0-3]):[0-5]\d:([0-5]\d|60)(\.\d+)?$/;
const OFFSET = /([Zz]|[+-]([01]\d|2[0-3]):[0-5]\d)$/;
const DATE_LENGTH = "2031-10-06".length;

/** Which of the four kinds of RFC 3339 text this is, if it is one and the day exists. */
export function datetimeKind(text: string): "date" | "time" | "local" | "offset" | undefined {
  if (text[2] === ":") return TIME.test(text) ? "time" : undefined;
  if (text[4] !== "-" || !isDate(text.slice(0, DATE_LENGTH))) return undefined;
  if (text.length === DATE_LENGTH) return "date";
  if (!"Tt ".includes(text[DATE_LENGTH])) return undefined;
  const clock = text.slice(DATE_LENGTH + 1);
  const time = clock.replace(OFFSET, "");
  return TIME.test(time) ? (time === clock ? "local" : "offset") : undefined;
}

function isDate(text: string): boolean {
  const [year, month, day] = DATE.exec(text)?.slice(1).map(Number) ?? [0, 0, 0];
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
  return day >= 1 && day <= days;
}
