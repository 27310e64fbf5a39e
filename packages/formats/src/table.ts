import { type Format, fsonl } from "@fsonl/convert";
import { GZIP_EXTENSION } from "@fsonl/node/internal";

/** Every format that the command knows. Each is loaded only when it is used. */
const FORMATS = {
  fsonl: { extensions: [".fsonl"], load: async () => ({ format: fsonl }) },
  json: { extensions: [".json", ".jsonc"], load: () => import("@fsonl/json") },
  ndjson: { extensions: [".ndjson", ".jsonl"], load: () => import("@fsonl/ndjson") },
  yaml: { extensions: [".yaml", ".yml"], load: () => import("@fsonl/yaml") },
  toml: { extensions: [".toml"], load: () => import("@fsonl/toml") },
};

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

export async function loadFormat(name: FormatName): Promise<Format> {
  return (await FORMATS[name].load()).format;
}

/** The format that a file's extension stands for, looking past `.gz`. */
export function formatOfPath(path: string | undefined): FormatName | undefined {
  const name = path?.replace(GZIP_EXTENSION, "").toLowerCase();
  return FORMAT_NAMES.find((format) =>
    FORMATS[format].extensions.some((extension) => name?.endsWith(extension)),
  );
}
