// The live page of a report: turns keys and clicks into commands.

import { COMMANDS } from "./commands.js";
import { element, isTyping } from "./dom.js";
import { editCell } from "./forms.js";
import { Session } from "./session.js";

const ALIASES = { Enter: "e", F2: "e" };

const session = new Session((view) => {
  for (const holder of view.root.querySelectorAll("[data-buttons]")) {
    holder.append(...holder.dataset.buttons.split(" ").map((name) => {
      const { label, title, key, primary } = COMMANDS[name];
      return element("button", { "data-command": name, title, class: primary && "primary" }, label, key && element("kbd", {}, key));
    }));
  }
  if (!view.panels.length) queueMicrotask(() => run(COMMANDS.text));
});

const inGrid = () => session.view.panels.includes(session.view.panel);

function run(command, button) {
  return session.perform(() => {
    if ((command.needsCell || command.needsStatement) && !inGrid()) throw new Error("select a cell of a table first");
    if (command.needsStatement && !session.view.table.kind) throw new Error("this table is not part of a statement; say first which it is (t, then s)");
    return command.run(session, button);
  });
}

function press(event) {
  const { key } = event;
  const { view, text } = session;
  if ((text && view.panel === text.root && text.press(event)) || view.press(event)) return true;
  const command = Object.values(COMMANDS).find((own) => own.key === (ALIASES[key] ?? key));
  if (command) run(command);
  else if (inGrid() && /^[\d(-]$/.test(key)) editCell(session, key);
  else if (inGrid() && key === "Delete") session.perform(() => session.sender("corrections/delete_cell")());
  else return false;
  return true;
}

addEventListener("keydown", (event) => {
  if (isTyping(event)) return;
  // A held key must not accept doubt after doubt unseen.
  const moves = /^(Arrow|Page)|^[hjklnp]$/i.test(event.key);
  if (session.busy || (event.repeat && !moves) || press(event)) event.preventDefault();
});

addEventListener("click", (event) => {
  const node = event.target.closest("[data-command], [data-flag], [data-undo], [data-tab]");
  if (!node || session.busy) return;
  node.blur();
  const { command, flag, undo } = node.dataset;
  const caption = node.closest(".caption");
  if (caption) session.view.select(caption.nextElementSibling.querySelector("td.cursor") ?? caption.nextElementSibling.querySelector("td[data-cell]"));
  if (command) run(COMMANDS[command], node.closest(".buttons") && node);
  else if (flag) session.perform(() => session.send("corrections/take_alternative", JSON.parse(flag)));
  else if (undo) session.perform(() => session.send("undo", { sequence: undo }));
});

addEventListener("dblclick", (event) => event.target.closest("[data-cell]") && run(COMMANDS.edit));
addEventListener("resize", () => session.view.fitText());
