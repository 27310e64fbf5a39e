import type { FormatDeclaration } from "@fsonl/convert/kit";

export const declaration: FormatDeclaration = {
  name: "ason",
  title: "ASON",
  extensions: [".ason"],
};
