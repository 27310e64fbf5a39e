import fc from "fast-check";

/** Texts that are one to three small edits away from those of `texts`. */
export function mutated(texts, pieces) {
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ...pieces));
  return fc.tuple(texts, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) =>
    edits.reduce((result, [seed, removed, piece]) => {
      const characters = Array.from(result);
      characters.splice(seed % (characters.length + 1), removed, piece);
      return characters.join("");
    }, text),
  );
}
