import { spawnSync } from "node:child_process";
import { closeSync, openSync, rmSync } from "node:fs";
import { join } from "node:path";

/** These change how long Node takes to start. */
const { NODE_OPTIONS: _options, NODE_EXTRA_CA_CERTS: _certificates, ...env } = process.env;

const GNU_TIME = "/usr/bin/time";

/** The programs that are not installed. A race goes on without them. */
export const MISSING = ["jq", "duckdb", "mlr", "qsv", GNU_TIME].filter(
  (program) => spawnSync(program, ["--version"]).status !== 0,
);

/**
 * A command such as `fsonl convert in.jsonl > out.fsonl`, in which a word may be a JSON string. No
 * shell runs it, since that would be timed too. `clears` must not exist when it starts.
 */
export type Contender = string | { readonly command: string; readonly clears: string };

/** What each round measured. It is empty for a contender that did not run. */
export type Timing = { readonly seconds: number; readonly peakMiB: number }[];

export const quote = (word: string): string => JSON.stringify(word);

/** Runs the contenders in turn, round after round, so that a slow minute hits them all. */
export function race<Name extends string>(
  rounds: number,
  contenders: Record<Name, Contender | undefined>,
): Record<Name, Timing> {
  const timings: Record<string, Timing> = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, contender] of Object.entries<Contender | undefined>(contenders)) {
      timings[name] = [...(timings[name] ?? []), ...(contender ? run(contender) : [])];
    }
  }
  return timings;
}

/** A contender that prints `took SECONDS` on standard error has timed the part that counts itself. */
export function run(contender: Contender): Timing {
  const command = typeof contender === "string" ? contender : contender.command;
  const words = command.match(/"(?:[^"\\]|\\.)*"|\S+/g) ?? [];
  const output = words.at(-2) === ">" ? words.splice(-2)[1] : "unused.out";
  const [name, ...rest] = words.map((word) => (word.startsWith('"') ? JSON.parse(word) : word));
  if (MISSING.includes(name)) return [];
  if (typeof contender !== "string") rmSync(contender.clears, { force: true, recursive: true });
  rmSync(output, { force: true });
  const timer = MISSING.includes(GNU_TIME) ? [] : [GNU_TIME, "-f", "peak %M"];
  const [program, ...args] = [...timer, ...locate(name), ...rest];
  const fd = openSync(output, "w");
  const started = performance.now();
  const { status, stderr } = spawnSync(program, args, { stdio: ["ignore", fd, "pipe"], env });
  const seconds = (performance.now() - started) / 1000;
  closeSync(fd);
  if (status !== 0) throw new Error(`${command} failed:\n${stderr}`);
  const [took, peak] = [/^took (.+)/m, /^peak (\d+)/m].map((line) => line.exec(`${stderr}`)?.[1]);
  return [{ seconds: Number(took ?? seconds), peakMiB: Number(peak ?? 0) / 1024 }];
}

/** The words that start a program. Our command and the scripts in `peers` run on this Node. */
function locate(name: string): string[] {
  const script = name === "fsonl" ? "../../cli/dist/fsonl" : name.startsWith("peers/") && name;
  if (script) return [process.execPath, join(import.meta.dirname, `${script}.js`)];
  return [name === "node" ? process.execPath : name];
}

function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

export function seconds(timing: Timing, digits = 2): string {
  return timing.length > 0
    ? `${median(timing.map((round) => round.seconds)).toFixed(digits)} s`
    : "–";
}

/** The median, over the rounds, of how many times as long `slow` took as `fast`. */
export function ratio(slow: Timing, fast: Timing): string {
  const times = median(slow.map((round, index) => round.seconds / fast[index].seconds));
  return slow.length > 0 ? `${times.toFixed(times < 2 ? 2 : 1)}×` : "–";
}

/** The peak memory of each, such as `61 against 292 MiB`. */
export function memory(...timings: Timing[]): string {
  const peaks = timings.map((timing) => Math.max(0, ...timing.map((round) => round.peakMiB)));
  return peaks.includes(0) ? "–" : `${peaks.map(Math.round).join(" against ")} MiB`;
}
