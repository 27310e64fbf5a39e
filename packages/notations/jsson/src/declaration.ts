import type { FormatDeclaration } from "@fsonl/convert/kit";

export const declaration: FormatDeclaration = {
  name: "jsson",
  title: "JSSON",
  extensions: [".jsson"],
};
