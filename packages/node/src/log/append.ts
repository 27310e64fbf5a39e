import { type Data, Flow, type Pipeline, type Task } from "@fsonl/engine/internal";
import { inFile, withFile } from "../errors.js";
import { FileSpool } from "../files/spool.js";
import { LogFile } from "./log-file.js";

/**
 * Adds data to a log. With the option `stream`, each block is added in a turn of its own, as it
 * arrives. Without it, all is added in one turn, or nothing is.
 */
export function* appendTo(path: string, pipeline: Pipeline, data: Data): Task<void> {
  const { options, report } = pipeline.context;
  const onNotice = (notice: string) => void report.notices.add(notice);
  const hasDirectives = report.formats.to?.writing?.schema !== undefined;
  const log = inFile(path, () => new LogFile(path, hasDirectives, onNotice));
  function* inLog(task: Task<void>): Task<void> {
    try {
      yield* task;
    } catch (error) {
      throw withFile(path, error);
    }
  }
  pipeline.context = pipeline.context.with({ log });
  const chunks = pipeline.write({
    shape: "list",
    // Which types a block needs depends on what the log has by then, so it is encoded during a turn.
    *blocks(prepass) {
      for (const block of data.blocks(prepass)) {
        if (!Flow.isPause(block)) yield* inLog(log.beginTurn());
        else if (options.stream) log.endTurn();
        yield block;
      }
    },
  });
  const spool = new FileSpool();
  try {
    for (const chunk of chunks) {
      if (Flow.isPause(chunk)) yield chunk;
      else if (!options.stream) spool.append(chunk);
      else if (chunk.length > 0)
        yield* inLog(log.append({ read: () => [chunk], size: chunk.length }));
    }
    yield* inLog(log.append(spool));
    log.endTurn();
    inFile(path, () => log.close(true));
  } finally {
    log.endTurn();
    log.close(false);
    spool.close();
  }
}
