import { spawnSync } from "node:child_process";
import { closeSync, openSync, rmSync } from "node:fs";

/** These change how long Node takes to start. */
const { NODE_OPTIONS: _options, NODE_EXTRA_CA_CERTS: _certificates, ...env } = process.env;

const GNU_TIME = ["/usr/bin/time", "-f", "peak %M"];

export interface Contender {
  readonly command: readonly string[];
  /** Where its standard output goes. */
  readonly output: string;
  /** A file or folder that must not exist when it starts. */
  readonly clears?: string;
}

export interface Timing {
  /** One for each round. */
  readonly seconds: number[];
  peakMiB: number;
}

export function isInstalled(command: readonly string[]): boolean {
  return spawnSync(command[0], command.slice(1)).status === 0;
}

export const measuresMemory = isInstalled([...GNU_TIME, "true"]);

/** Runs the contenders in turn, round after round, so that a slow minute hits them all. */
export function race<Name extends string>(
  contenders: Record<Name, Contender | undefined>,
  rounds: number,
): Partial<Record<Name, Timing>> {
  const timings: Partial<Record<Name, Timing>> = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, contender] of Object.entries(contenders) as [Name, Contender | undefined][]) {
      if (!contender) continue;
      const { seconds, peakMiB } = run(contender);
      timings[name] ??= { seconds: [], peakMiB: 0 };
      timings[name].seconds.push(seconds);
      timings[name].peakMiB = Math.max(timings[name].peakMiB, peakMiB);
    }
  }
  return timings;
}

/** A contender that prints `took SECONDS` on standard error has timed the part that counts itself. */
export function run({ command, output, clears }: Contender): { seconds: number; peakMiB: number } {
  for (const path of [output, clears]) if (path) rmSync(path, { force: true, recursive: true });
  const [program, ...args] = measuresMemory ? [...GNU_TIME, ...command] : command;
  const fd = openSync(output, "w");
  const started = performance.now();
  const { status, stderr } = spawnSync(program, args, {
    stdio: ["ignore", fd, "pipe"],
    env,
    encoding: "utf8",
  });
  const seconds = (performance.now() - started) / 1000;
  closeSync(fd);
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stderr}`);
  return {
    seconds: Number(/^took (.+)/m.exec(stderr)?.[1] ?? seconds),
    peakMiB: Number(/^peak (\d+)/m.exec(stderr)?.[1] ?? 0) / 1024,
  };
}

export function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

export function formatSeconds(timing: Timing | undefined): string {
  return timing ? `${median(timing.seconds).toFixed(2)} s` : "–";
}

/** The median, over the rounds, of how many times as long `slow` took as `fast`. */
export function formatRatio(slow: Timing | undefined, fast: Timing | undefined): string {
  if (!slow || !fast) return "–";
  const ratio = median(slow.seconds.map((seconds, round) => seconds / fast.seconds[round]));
  return `${ratio.toFixed(ratio < 2 ? 2 : 1)}×`;
}

export function formatMemory(ours: Timing | undefined, peer: Timing | undefined): string {
  return measuresMemory && ours && peer
    ? `${Math.round(ours.peakMiB)} against ${Math.round(peer.peakMiB)} MiB`
    : "–";
}
