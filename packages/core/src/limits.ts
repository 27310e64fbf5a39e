/** How deep arrays and objects may nest, in values and in types. */
export const MAX_DEPTH = 256;

export const TOO_DEEP = `nesting is deeper than the limit of ${MAX_DEPTH} levels`;

/** The default limit on one record or document, in bytes. */
export const MAX_SIZE = 256 * 2 ** 20;
