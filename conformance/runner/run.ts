import { run } from "@fsonl/cli/internal";

/** Runs one command line in this process. */
export async function fsonl(args, input: string | Uint8Array = "") {
  const chunks = [];
  let stderr = "";
  const status = await run(args, {
    stdin: () => ({ chunks: () => [new Uint8Array(Buffer.from(input))], isRepeatable: false }),
    stdout: (bytes) => chunks.push(bytes.slice()) > 0,
    stderr: (text) => {
      stderr += text;
    },
    isInteractive: () => false,
  });
  return { status, stdout: Buffer.concat(chunks).toString(), stderr };
}

/** Converts through each format in turn, and fails if a step does. */
export async function convertThrough(input, formats, flags = []) {
  let text = input;
  for (let step = 1; step < formats.length; step++) {
    const result = await fsonl(
      ["convert", "-f", formats[step - 1], "-t", formats[step], ...flags],
      text,
    );
    if (result.status !== 0) throw new Error(result.stderr);
    text = result.stdout;
  }
  return text;
}

export function lossCodes(stderr) {
  return [
    ...new Set(Array.from(stderr.matchAll(/^warning\[([\w-]+)\]/gm), (match) => match[1])),
  ].sort();
}
