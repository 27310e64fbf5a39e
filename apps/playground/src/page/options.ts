import type { Control, Settings } from "../controls.js";
import { byId, create } from "../dom.js";

const DEFAULT = / \(default: ([^)]+)\)/;

/** The fields of the options that apply. */
export class Options {
  controls: readonly Control[] = [];
  settings: Record<string, string | true> = {};
  /** The visible fields. One that still applies is reused, so that it keeps the focus. */
  private fields = new Map<string, HTMLElement>();

  constructor(private readonly onChange: () => void) {}

  reset(settings: Settings): void {
    this.settings = { ...settings };
    this.show([]);
  }

  show(controls: readonly Control[]): void {
    const old = this.fields;
    this.controls = controls;
    this.fields = new Map();
    for (const control of controls) {
      const key = `${control.flag} ${control.description}`;
      this.fields.set(key, old.get(key) ?? this.createField(control));
    }
    for (const [key, field] of old) if (!this.fields.has(key)) field.remove();
    const list = byId("options");
    [...this.fields.values()].forEach((field, index) => {
      if (list.children[index] !== field) list.insertBefore(field, list.children[index] ?? null);
    });
  }

  private createField(control: Control): HTMLElement {
    const { flag, label, description, value } = control;
    const input = createInput(control, this.settings[flag]);
    input.id = idOf(flag);
    input.setAttribute("aria-describedby", `${input.id}-help`);
    input.addEventListener("input", () => {
      const setting = value ? input.value : (input as HTMLInputElement).checked;
      if (setting) this.settings[flag] = setting;
      else delete this.settings[flag];
      this.onChange();
    });
    return create(
      "div",
      { className: value ? "option" : "option switch" },
      create("label", { htmlFor: input.id }, label),
      input,
      create("small", { id: `${input.id}-help` }, description),
    );
  }
}

/** The id of a flag's field. */
export function idOf(flag: string): string {
  return flag === "from" || flag === "to" ? flag : `option-${flag}`;
}

function createInput(
  { value: kind, choices, range, description }: Control,
  setting: string | true | undefined,
): HTMLInputElement | HTMLSelectElement {
  if (!kind) return create("input", { type: "checkbox", checked: setting !== undefined });
  const value = String(setting ?? "");
  if (choices) {
    const items = choices.map((choice) => new Option(choice, choice, false, choice === value));
    return create("select", {}, new Option("default", ""), ...items);
  }
  const usual = DEFAULT.exec(description)?.[1] ?? "";
  return create("input", {
    value,
    placeholder: usual.includes(" ") ? "" : usual,
    inputMode: range ? "numeric" : "text",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
  });
}
