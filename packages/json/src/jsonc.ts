import type { BuiltInFormat } from "@fsonl/convert";
import { Codec, Member, Outliner } from "@fsonl/engine/internal";
import { withComments } from "./declaration.js";
import { format } from "./format.js";

const TOKENS = {
  comment: /\/\/[^\n]*|\/\*(?:[^*]|\*(?!\/))*\*\//,
  key: /"(?:[^"\\]|\\.)*"/y,
  scalar: /"(?:[^"\\]|\\.)*"|[^\s,/"[\]{}]+/y,
};

/** JSON with comments, for `convert`. It differs from `format` only in writing them. */
export const jsonc: BuiltInFormat = Codec.define({
  ...Codec.of(format),
  recognize: undefined,
  ...withComments,
  comments: true,
  outlining: {
    outline: (text, keepsComments) => new Outliner(text, keepsComments, TOKENS).documents(),
    compose(records, { shape, order }) {
      const values =
        shape === "document" ? records : [Member.bracketedList(records, TOKENS.comment, "")];
      return values.map((value) => order(value.isDocument ? value : value.detach("")));
    },
  },
});
