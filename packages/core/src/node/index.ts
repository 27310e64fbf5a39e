export { readEntriesFromFile, readRawEntriesFromFile, readSchemaFromFile } from "./files.js";
export { Writer, type WriterOptions } from "./writer.js";
