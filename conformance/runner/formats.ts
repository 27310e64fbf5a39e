import { Codec } from "@fsonl/engine/internal";
import { formats } from "@fsonl/formats";

export const FORMATS = formats.map(({ name }) => name);

/** The formats that are made with the kit. */
export const NOTATIONS = ["asun", "aeon", "ason", "mon", "noml", "jsson"];

/** The formats that hold only a list of flat records. */
export const TABLES = ["csv", "tsv"];

/** The formats that write comments. */
export const COMMENTED = (await Promise.all(formats.map(({ load }) => load())))
  .map(Codec.of)
  .flatMap(({ name, comments }) => (comments ? name : []));
