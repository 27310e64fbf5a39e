import { SchemaError } from "../errors.js";
import type { Schema } from "../schema/schema.js";
import { withLock } from "./lock.js";
import type { LogFile } from "./log-file.js";
import { LogState } from "./log-state.js";
import { repairDirectives } from "./repair.js";

/** A repair takes four steps. More are needed only if the log is emptied again meanwhile. */
const MAX_STEPS = 20;

/**
 * Reads the whole log, and makes sure that each given type has its directive above its entries.
 * A log larger than `maxRepairSize` is only appended to. If appending is unsafe, the result has an `error`.
 */
export function ensureDirectives(log: LogFile, given: Schema, maxRepairSize: number): LogState {
  let state = new LogState(log, given);
  state.catchUp();
  if (state.isReady()) return state;
  // Processes that start together, or meet the same truncation, must not each add the directives.
  withLock(log.path, () => {
    // What looked like damage may have been another writer, halfway through its repair.
    if (state.error || state.endsInOpenLine) state = new LogState(log, given);
    for (let step = 0; step < MAX_STEPS; step++) {
      state.catchUp();
      if (state.isReady()) return;
      if (!state.error && state.isIntact()) {
        log.append(state.missingDirectives);
        if (!log.isRegular) return;
        continue;
      }
      const isRepairing =
        state.error instanceof SchemaError && repairDirectives(log, given, maxRepairSize);
      if (!isRepairing && state.isIntact()) return;
      state = new LogState(log, given);
    }
  });
  return state;
}
