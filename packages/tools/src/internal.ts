// What the packages above this one share. Nothing here is promised to anyone else.
export { findErrors } from "./checker.js";
export { entriesToJson } from "./entries-to-json.js";
export { formatLines } from "./formatter.js";
export { jsonToEntries } from "./json-to-entries.js";
export { haveSameText } from "./verify/compare.js";
export { Verifier } from "./verify/verifier.js";
