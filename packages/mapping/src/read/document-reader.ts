import { FsonlError } from "@fsonl/core";
import type { MappedType } from "../notes/mapped-type.js";
import { type Assembler, type Part, takeAnnotation } from "./assemble.js";
import type { DecodedRecord } from "./decode-stage.js";

/** Each entry is a top-level key, or a table in the array of one. */
export class DocumentAssembler implements Assembler {
  private readonly sections: Part[] = [];
  private readonly root: Part = { children: this.sections };
  private readonly lists = new Map<MappedType, Part & { children: Part[] }>();

  add({ bytes, line, type }: DecodedRecord): readonly Part[] {
    const key = type ? (type.is ?? undefined) : `"${line.typeName()}"`;
    if (!type?.isList) {
      const section = { ...takeAnnotation(bytes), key };
      this.sections.push(section);
      return [this.root, section];
    }
    // The tables of an array stay together even if someone has added one further down.
    const list = this.lists.get(type) ?? { key, isArray: true, children: [] };
    if (!this.lists.has(type)) this.sections.push(list);
    this.lists.set(type, list);
    const table = takeAnnotation(bytes);
    list.children.push(table);
    return [this.root, list, table];
  }

  finish(): Part {
    const { sections, root } = this;
    const whole = sections.find(({ key }) => key === undefined);
    if (!whole) return root;
    if (sections.length === 1)
      return { ...whole, annotation: root.annotation?.join(whole.annotation) ?? whole.annotation };
    const hint = "put the other entries' data inside that value";
    const reason = "one entry holds the whole document, so there can be no other";
    throw new FsonlError("note_error", reason, { hint });
  }
}
