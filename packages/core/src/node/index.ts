export { readEntriesFromFile, readRawEntriesFromFile, readSchemaFromFile } from "./read-file.js";
export { Writer, type WriterOptions } from "./writer.js";
