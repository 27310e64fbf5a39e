// What the other @fsonl packages share. They pin this package's exact version, and nothing here
// is promised to anyone else.
export { exceedsBudget } from "./kit/read-state.js";
export { TargetRules } from "./kit/target-rules.js";
export { Wrapper } from "./kit/wrapper.js";
