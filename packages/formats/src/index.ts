export { detectFormat } from "./choose.js";
export { findFormat, formatOfPath } from "./lookup.js";
export { formats, type KnownFormat } from "./table.js";
