import type { BuiltInFormat } from "@fsonl/convert";
import { Codec } from "@fsonl/engine/internal";
import { outlining } from "./outline.js";
import { codec } from "./values.js";

/** The TOML format, for `convert`. */
export const format: BuiltInFormat = Codec.define({ ...Codec.of(codec), outlining });
