// Opening, saving, downloading and sharing.

import { toBase64 } from "./address.js";
import { post, refusal } from "./api.js";
import { open, synchronise } from "./problem.js";
import { notify, state } from "./store.js";
import { t } from "./words.js";

// Above the reader's own limit, so that the reader is the one to explain it.
const LARGEST_FILE = 1_000_000;

export async function openFile(file) {
  try {
    if (file.size > LARGEST_FILE) throw refusal("too-large", "file_too_large");
    // As bytes: the server knows the encodings that Notepad saves in.
    const reply = await post("form", { file: toBase64(new Uint8Array(await file.arrayBuffer())) });
    open(reply.text, file.name.replace(/\.[^.]*$/, ""));
    if (reply.warnings.length) notify(reply.warnings[0].text, { stays: true });
  } catch (error) {
    notify(error.message, { stays: true });
  }
}

export function chooseFile() {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.onchange = () => input.files[0] && openFile(input.files[0]);
  input.click();
}

export function download(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function saveFile() {
  await synchronise();
  download(new Blob([state.text], { type: "application/yaml" }), `${state.fileName}.yaml`);
}

export async function copyLink() {
  await synchronise();
  try {
    await navigator.clipboard.writeText(location.href);
    notify(t("link_copied"));
  } catch {
    // A page served to a class over plain HTTP is given no clipboard.
    notify(t("copy_link"), { stays: true, link: location.href });
    document.querySelector(".notice input").select();
  }
}
