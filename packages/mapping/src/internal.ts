// What the other @fsonl packages share. They pin this package's exact version, and nothing here
// is promised to anyone else.
export { choicesOf } from "./choices.js";
export { inferList } from "./infer/infer-list.js";
export { mergeMappings } from "./infer/merge.js";
export { readLogSchema } from "./notes/log-schema.js";
export type { Mapping } from "./notes/mapping.js";
export { readMapping, writeMapping } from "./notes/schema-text.js";
export { answerRequest } from "./threads/protocol.js";
export { shareStage } from "./threads/share-stage.js";
export { Encoder } from "./write/encoder.js";
export { SharedSchema } from "./write/shared-schema.js";
export { planFsonl } from "./write/write.js";
