import type { FormatDeclaration } from "@fsonl/convert/kit";

export const declaration: FormatDeclaration = {
  name: "noml",
  title: "NOML",
  extensions: [".noml"],
};
