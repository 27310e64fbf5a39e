import { byId } from "../dom.js";

const MS_SHOWN = 6000;

let timer: number | undefined;

/** Briefly shows what a button has done, or why it failed. */
export function notify(text: string): void {
  const notice = byId("notice");
  notice.textContent = text;
  clearTimeout(timer);
  timer = window.setTimeout(() => notice.replaceChildren(), MS_SHOWN);
}

/** Whether the text got to the clipboard. A browser may refuse, and has none on plain HTTP. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
