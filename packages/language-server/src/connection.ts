import {
  type Connection,
  createConnection,
  ErrorCodes,
  Message,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

/** The time for answering what was asked before the input closed. */
const LAST_WORDS_MS = 2000;

/** A connection on standard input and output. The library's own leaves a malformed message without an answer. */
export function connect(): Connection {
  const reader = new StreamMessageReader(process.stdin);
  const writer = new StreamMessageWriter(process.stdout);
  const refuse = (id: unknown, code: number, message: string) => {
    const known = typeof id === "number" || typeof id === "string" ? id : null;
    const response: ResponseMessage = { jsonrpc: "2.0", id: known, error: { code, message } };
    // If the output is closed too, there is nobody to tell.
    writer.write(response).catch(() => {});
  };
  reader.onError(({ message }) => refuse(null, ErrorCodes.ParseError, message));
  const listen = reader.listen.bind(reader);
  reader.listen = (take) =>
    listen((message) => {
      const kinds = [Message.isRequest, Message.isNotification, Message.isResponse];
      if (kinds.some((isKind) => isKind(message))) take(message);
      else
        refuse(Object(message).id, ErrorCodes.InvalidRequest, "a request needs an id and a method");
    });
  // The library watches the editor's process with a timer, which would keep this one alive.
  reader.onClose(() => setTimeout(() => process.exit(), LAST_WORDS_MS).unref());
  const connection = createConnection(reader, writer);
  process.exitCode = 1;
  connection.onShutdown(() => {
    process.exitCode = 0;
  });
  return connection;
}
