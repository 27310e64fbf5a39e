// What the other @fsonl packages share. They pin this package's exact version, and nothing here
// is promised to anyone else.
export { collectText, convertText } from "./convert.js";
export { exceedsBudget } from "./kit/read-state.js";
export { type Holds, TargetRules, type TargetScalar } from "./kit/target-rules.js";
export { DEFAULT_ROOT_KEY, formatWrapper, readNotes } from "./kit/wrapper.js";
