export { check } from "./checker.js";
export { format } from "./formatter.js";
export { toJsonSchema } from "./json-schema.js";
export { toTypeScript } from "./typescript.js";
