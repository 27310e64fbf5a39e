import { SchemaError } from "../errors.js";
import type { Schema } from "../schema/schema.js";
import { withLock } from "./lock.js";
import type { LogFile } from "./log-file.js";
import { mendStranded } from "./repair.js";
import { Survey } from "./log-state.js";

/** Mending takes four. More are needed only if the log is emptied again meanwhile. */
const MAX_STEPS = 20;

/**
 * Reads the log through, and sees to it that each given type has its directive above its entries.
 * A log larger than `maxMendedSize` is only appended to. The survey tells if the log is refused.
 */
export function settle(log: LogFile, given: Schema, maxMendedSize: number): Survey {
  let survey = new Survey(log, given);
  survey.catchUp();
  if (survey.isSettled()) return survey;
  // Processes that start together, or meet the same truncation, must not each add the directives.
  withLock(log.path, () => {
    // What looked like damage may have been another writer, halfway through its turn.
    if (survey.refusal || survey.endsInOpenLine) survey = new Survey(log, given);
    for (let step = 0; step < MAX_STEPS; step++) {
      survey.catchUp();
      if (survey.isSettled()) return;
      if (!survey.refusal && survey.isIntact()) {
        log.append(survey.missingDirectives);
        if (!log.isRegular) return;
        continue;
      }
      const isMending =
        survey.refusal instanceof SchemaError && mendStranded(log, given, maxMendedSize);
      if (!isMending && survey.isIntact()) return;
      survey = new Survey(log, given);
    }
  });
  return survey;
}
