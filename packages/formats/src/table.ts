import { declaration as aeon } from "@fsonl/aeon/declaration";
import { declaration as ason } from "@fsonl/ason/declaration";
import { declaration as asun } from "@fsonl/asun/declaration";
import { type BuiltInFormat, type Format, fsonl } from "@fsonl/convert";
import type { FormatDeclaration } from "@fsonl/convert/kit";
import { declaration as csv, withTabs as tsv } from "@fsonl/csv/declaration";
import { Codec } from "@fsonl/engine/internal";
import { declaration as json, json5, withComments as jsonc } from "@fsonl/json/declaration";
import { declaration as jsson } from "@fsonl/jsson/declaration";
import { declaration as mon } from "@fsonl/mon/declaration";
import { declaration as ndjson } from "@fsonl/ndjson/declaration";
import { declaration as noml } from "@fsonl/noml/declaration";
import { declaration as toml } from "@fsonl/toml/declaration";
import { declaration as yaml } from "@fsonl/yaml/declaration";

/** A format's declaration, and the way to its reader and writer. */
export interface KnownFormat extends FormatDeclaration {
  /** Which options it takes is known only once it is chosen, so the compiler allows any. */
  load(): Promise<BuiltInFormat<Record<string, unknown>>>;
}

const known = (
  declaration: FormatDeclaration,
  load: () => Promise<{ format: Format }>,
): KnownFormat => ({
  ...declaration,
  load: async () => (await load()).format as BuiltInFormat<Record<string, unknown>>,
});

/** Every format. Of two that recognise an input equally well, the later is taken. */
export const formats: readonly KnownFormat[] = [
  known(Codec.of(fsonl), async () => ({ format: fsonl })),
  known(json, () => import("@fsonl/json")),
  known(jsonc, async () => ({ format: (await import("@fsonl/json")).jsonc })),
  known(json5, () => import("@fsonl/json/json5")),
  known(ndjson, () => import("@fsonl/ndjson")),
  known(yaml, () => import("@fsonl/yaml")),
  known(toml, () => import("@fsonl/toml")),
  known(csv, () => import("@fsonl/csv")),
  known(tsv, async () => ({ format: (await import("@fsonl/csv")).tsv })),
  known(asun, () => import("@fsonl/asun")),
  known(aeon, () => import("@fsonl/aeon")),
  known(ason, () => import("@fsonl/ason")),
  known(mon, () => import("@fsonl/mon")),
  known(noml, () => import("@fsonl/noml")),
  known(jsson, () => import("@fsonl/jsson")),
];
