export { detectFormat } from "./choose.js";
export { findFormat, formatOfPath } from "./find.js";
export { formats, type KnownFormat } from "./table.js";
