// Compiled, never run: each expected error is checked by the compiler.
import { convertFile, type FileOptions, type MigrateOptions, migrate } from "@fsonl/node";

declare const name: string;
declare const maybe: "json" | "yaml" | undefined;
declare const options: FileOptions;
declare const more: MigrateOptions;

convertFile("a", "b", { from: "JSONL", to: name, strict: true });
convertFile("a", "b", { from: maybe });
convertFile("a", "b", options);
migrate(["a"], { ...more, to: "yml", onProgress: ({ files }) => files });

// @ts-expect-error
convertFile("a", "b", { stict: true });
// @ts-expect-error
convertFile("a", "b", { to: "ymal" });
// @ts-expect-error
migrate(["a"], { dryrun: true });
// @ts-expect-error
migrate(["a"], { from: "ndjsn" });
// @ts-expect-error
(await convertFile("a", "b")).losses.some(({ code }) => code === "nul-omitted");
