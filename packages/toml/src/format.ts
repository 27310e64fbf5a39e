import type { BuiltInFormat } from "@fsonl/convert";
import { codecOf, defineCodec } from "@fsonl/engine/internal";
import { outlining } from "./outline.js";
import { codec } from "./values.js";

/** The TOML format, for `convert`. */
export const format: BuiltInFormat = defineCodec({ ...codecOf(codec), outlining });
