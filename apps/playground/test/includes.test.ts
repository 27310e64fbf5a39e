import { defineFormat } from "@fsonl/convert/kit";
import { findFormat } from "@fsonl/formats";
import { expect, test, vi } from "vitest";
import { controlsFor } from "../src/controls.ts";
import { perform } from "../src/worker/perform.ts";

// A format whose whole text is the path of a file to include.
vi.mock("@fsonl/formats", async (original) => {
  const real = await original();
  const reading = { includeRoot: { value: "dir" }, allowEnv: {}, loudKeys: {} };
  const declaration = { name: "path", title: "Path", extensions: [], reading };
  const read = (source) => source.include(source.text, 0, () => {});
  const path = { ...declaration, load: async () => defineFormat(declaration, { read }) };
  return { ...real, findFormat: (name) => (name === "path" ? path : real.findFormat(name)) };
});

test("an include is refused at its place, with advice that works in a page", async () => {
  const job = { source: "base.txt", name: "", from: "path", to: "json", settings: {} };
  const { problems } = await perform({ ...job, wanted: "data" }, () => {});
  expect(problems).toMatchObject([
    {
      kind: "file_error",
      line: 1,
      column: 1,
      reason: "`base.txt` cannot be included: this page cannot read other files",
      hint: "put the content of that file in its place",
    },
  ]);
});

test("a format's options get controls, but for those that need files or the environment", () => {
  const flags = controlsFor(findFormat("path"), findFormat("fsonl"), false).map(({ flag }) => flag);
  expect(flags.join(" ")).toContain("loud-keys");
  expect(flags.join(" ")).not.toMatch(/include|env|schema/);
});
