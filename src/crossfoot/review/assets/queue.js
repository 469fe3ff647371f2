// The queue: moving through it, and uploading a report.

import { ask, choice, field } from "./dialogs.js";
import { isTyping } from "./dom.js";
import { post } from "./server.js";

const links = [...document.querySelectorAll(".listing tbody a")];
const button = document.querySelector("#upload");

function upload(files) {
  const plugins = JSON.parse(button.dataset.plugins).map((name) => [name, name]);
  const dialog = ask({
    title: "Upload a report",
    action: "Read it",
    fields: [
      field("The report", "report", "", { type: "file" }),
      choice("Plugin", "plugin", [["", "Detect the country"], ...plugins]),
      field("Password, if the PDF has one", "password", "", { type: "password" }),
    ],
    submit: async (_, form) => location.assign((await post("/reports", new FormData(form))).location),
  });
  if (files) dialog.querySelector("[type=file]").files = files;
}

links[0]?.focus();
button.addEventListener("click", () => upload());
for (const link of links) {
  link.closest("tr").addEventListener("click", (event) => event.target !== link && link.click());
}
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (document.querySelector("dialog")) return;
  event.preventDefault();
  if (event.dataTransfer.files.length) upload(event.dataTransfer.files);
});
addEventListener("keydown", (event) => {
  if (isTyping(event)) return;
  const step = { j: 1, ArrowDown: 1, k: -1, ArrowUp: -1 }[event.key];
  if (step) links[Math.max(0, links.indexOf(document.activeElement) + step)]?.focus();
  else if (event.key === "u") upload();
  else if (event.key === "/") document.querySelector("[type=search]").select();
  else return;
  event.preventDefault();
});
