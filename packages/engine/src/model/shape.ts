/** A list of records, a stream of several documents, or one value. */
export type Shape = "list" | "documents" | "document";
