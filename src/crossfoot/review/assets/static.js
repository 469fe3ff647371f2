// The single file: one report at a time, to look at only.

import { isTyping } from "./dom.js";
import { View } from "./view.js";

const reports = [...document.querySelectorAll(".report")];
const chooser = document.querySelector("#reports");
const views = new Map();
let shown = null;

function showReport(index) {
  const root = reports.at(index % reports.length);
  for (const report of reports) report.hidden = report !== root;
  if (chooser) {
    root.querySelector(".bar").append(chooser);
    chooser.hidden = false;
    chooser.selectedIndex = reports.indexOf(root);
  }
  if (!views.has(root)) views.set(root, new View(root)).get(root).start();
  shown = views.get(root);
}

if (reports.length) {
  showReport(0);
  chooser?.addEventListener("change", () => showReport(chooser.selectedIndex));
  addEventListener("resize", () => shown.fitText());
  addEventListener("keydown", (event) => {
    if (isTyping(event)) return;
    const step = { ".": 1, ",": -1 }[event.key];
    if (step) showReport(reports.indexOf(shown.root) + step);
    else if (shown.press(event)) event.preventDefault();
  });
}
