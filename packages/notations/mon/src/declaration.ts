import type { FormatDeclaration } from "@fsonl/convert/kit";

export const declaration: FormatDeclaration = { name: "mon", title: "MON", extensions: [".mon"] };
