import type { FormatDeclaration } from "@fsonl/convert/kit";

export const declaration: FormatDeclaration = {
  name: "asun",
  title: "ASUN",
  extensions: [".asun"],
};
