import type { FormatDeclaration } from "@fsonl/convert/kit";

export const declaration: FormatDeclaration = {
  name: "aeon",
  title: "Aeon",
  extensions: [".aeon"],
};
