// What the other @fsonl packages share. They pin this package's exact version, and nothing here
// is promised to anyone else.
export { copyStage } from "./copy-stage.js";
export { Mapping } from "./mapping.js";
export { Encoder } from "./write/encoder.js";
export { SharedSchema } from "./write/shared-schema.js";
