// What the other @fsonl packages share. They pin this package's exact version, and nothing here
// is promised to anyone else.
export { collectText, convertText } from "./convert.js";
export { checkWellFormed, replaceNull, withoutNulls } from "./kit/missing.js";
export { exceedsBudget } from "./kit/reading.js";
export { DEFAULT_ROOT_KEY, formatWrapper, readNotes } from "./kit/wrapper.js";
