// What the packages above this one share. Nothing here is promised to anyone else.
export { findErrors } from "./checker.js";
export { entriesToJson } from "./entries-to-json.js";
export { formatLines } from "./formatter.js";
export { TextIndex } from "./text-index.js";
