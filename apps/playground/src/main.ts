import { byId, create } from "./dom.js";
import { EXAMPLES } from "./page/examples.js";
import { onFile } from "./page/input.js";
import { fromFragment, toFragment } from "./page/link.js";
import { copyText, notify } from "./page/notice.js";
import { copy, download } from "./page/output.js";
import { Playground } from "./page/playground.js";
import { EDITABLE_SIZE } from "./preview.js";

/** The address holds the user's text only after they ask for a link, and only until the next change. */
function setFragment(fragment: string): void {
  if (location.hash.slice(1) === fragment) return;
  history.replaceState(null, "", Object.assign(new URL(location.href), { hash: fragment }));
}

const playground = new Playground(() => setFragment(""));
const { input } = playground;

function showExample(title: string): void {
  playground.state = { from: "", settings: {}, ...EXAMPLES[title] };
}

async function followLink(): Promise<void> {
  const fragment = location.hash.slice(1);
  const state = fragment ? await fromFragment(fragment) : undefined;
  if (state) {
    playground.state = state;
    setFragment(fragment);
    return;
  }
  if (input.size === 0) showExample(Object.keys(EXAMPLES)[0]);
  if (fragment) notify("This link cannot be read. It may have been cut short.");
}

async function share(): Promise<void> {
  if (!input.isWhole || input.size > EDITABLE_SIZE) {
    return notify("A link can hold only text of up to 1 MB. Send the file instead.");
  }
  setFragment(await toFragment(playground.state));
  const isCopied = await copyText(location.href);
  notify(`${isCopied ? "Link copied" : "The link is in the address bar"}. It holds your input.`);
}

for (const title of Object.keys(EXAMPLES)) {
  const onclick = () => showExample(title);
  byId("examples").append(create("button", { type: "button", onclick }, title));
}
onFile((file) => playground.open(file));
byId("swap").onclick = () => playground.swap();
byId("format").onclick = () => playground.format();
byId("share").onclick = share;
byId("cancel").onclick = () => {
  playground.cancel();
  byId("to").focus();
};
byId("clear").onclick = () => {
  input.setText("");
  input.editor.goTo({});
};
byId("copy").onclick = async () => {
  const result = await playground.result();
  if (result) await copy(result);
};
byId("download").onclick = async () => {
  const result = await playground.result();
  if (result) download(result, input.origin.name ?? "");
};
addEventListener("hashchange", followLink);
void followLink();
