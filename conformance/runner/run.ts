import { run, terminal } from "@fsonl/cli/internal";

let queue: Promise<unknown> = Promise.resolve();

/** Runs one command line in this process. There is one terminal, so they take turns. */
export function fsonl(args, input: string | Uint8Array = "") {
  const result = queue.then(() => runNow(args, input));
  queue = result.catch(() => {});
  return result;
}

async function runNow(args, input) {
  const chunks = [];
  let stderr = "";
  Object.assign(terminal, {
    stdin: () => ({ chunks: () => [new Uint8Array(Buffer.from(input))], isRepeatable: false }),
    stdout: (bytes) => chunks.push(bytes.slice()) > 0,
    stderr: (text) => {
      stderr += text;
    },
    isInteractive: () => false,
    interruptibly: (work) => work(new AbortController().signal),
    setOptimiser() {},
  });
  const status = await run(args);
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
