// The corrections that ask for something before they are sent.

import { ask, choice, field, pick } from "./dialogs.js";
import { get } from "./server.js";

const KINDS = [
  ["balance_sheet", "Balance sheet"],
  ["income_statement", "Income statement"],
  ["cash_flow", "Cash flow statement"],
];
const SCALES = [
  [1, "Units"],
  [1e3, "Thousands"],
  [1e6, "Millions"],
  [1e9, "Billions"],
  [100, "Hundreds"],
  [1e4, "Ten thousands"],
  [1e5, "Lakhs (100,000)"],
  [1e7, "Crores (10,000,000)"],
  [1e8, "Hundred millions"],
];

function form(workspace, action, title, fields, options = {}) {
  const submit = workspace.sender(`corrections/${action}`);
  return ask({ title, fields, near: workspace.view.cursor, submit, ...options });
}

function rowName(view) {
  const row = view.table.rows[view.position.row];
  return row.label || `Line ${row.line}`;
}

export function editCell(workspace, typed) {
  const { view } = workspace;
  const printed = view.cursor.querySelector("del")?.textContent;
  const amount = view.cursor.classList.contains("data");
  const label = amount
    ? `Amount as on the page, with a decimal ${view.table.mark === "." ? "point" : "comma"}`
    : "Text";
  form(workspace, "edit_cell", rowName(view), [field(label, "text", typed ?? view.text)], {
    note: printed && `Printed: ${printed}`,
    caret: typed?.length,
  });
}

export function cutCell(workspace, action, title, text, more = []) {
  const note = "Move the bar | to where the cut should be.";
  const gap = text.lastIndexOf(" ") + 1;
  const marked = `${text.slice(0, gap)}|${text.slice(gap)}`;
  form(workspace, action, title, [field("Text", "text", marked), ...more], {
    note,
    action: "Split",
    caret: gap + 1,
  });
}

export function splitRow(workspace) {
  const { view } = workspace;
  const amounts = choice("The amounts go with", "amounts", [
    ["lower", "the lower row"],
    ["upper", "the upper row"],
  ]);
  cutCell(workspace, "split_row", "Split the row", view.table.rows[view.position.row].label, [amounts]);
}

export function insertRow(workspace, where) {
  const { view } = workspace;
  const [own, neighbour] = [0, where === "below" ? 1 : -1].map(
    (step) => view.table.rows[view.position.row + step]?.line,
  );
  const free = own + (where === "below" ? 1 : -1);
  const line = neighbour !== undefined && Math.abs(neighbour - own) > 1 ? free : own;
  const send = workspace.sender("corrections/insert_row");
  const submit = async (values) => {
    await send({ ...values, where });
    if (where === "below") workspace.view.move(1, 0);
  };
  const fields = [field("Label", "label"), field("Its line in the text", "line", line)];
  ask({ title: `Insert a row ${where}`, fields, action: "Insert", near: view.cursor, submit });
}

export function setPeriod(workspace) {
  const { table, position } = workspace.view;
  const [end, start] = table.periods[position.col];
  const day = (label, name, value) => field(label, name, value, { placeholder: "2024-12-31" });
  const fields =
    table.kind === "balance_sheet"
      ? [day("Date", "end", end)]
      : [day("First day", "start", start), day("Last day", "end", end)];
  form(workspace, "set_period", "Period of this column", fields);
}

export function setScale(workspace) {
  form(workspace, "set_scale", "Scale of this statement", [
    choice("Amounts are printed in", "scale", SCALES, workspace.view.table.scale),
  ]);
}

export function setCurrency(workspace) {
  form(workspace, "set_currency", "Currency of this statement", [
    field("ISO 4217 code", "currency", workspace.view.table.currency ?? ""),
  ]);
}

export function setStatement(workspace) {
  const kinds = choice(
    "This table is",
    "kind",
    [...KINDS, ["none", "Not a primary statement"]],
    workspace.view.table.kind,
  );
  form(workspace, "set_statement", `Table ${workspace.view.position.table}`, [kinds]);
}

export function pointAtLines(workspace, [first, last]) {
  const { view } = workspace;
  const found = Object.values(view.data.tables).map((table) => table.kind);
  const missing = KINDS.map(([kind]) => kind).find((kind) => !found.includes(kind));
  ask({
    title: "Read these lines as a statement",
    action: "Read",
    fields: [
      field("First line", "first", first),
      field("Last line", "last", last),
      choice("They are the", "kind", KINDS, missing),
    ],
    submit: async (values) => {
      await workspace.send("corrections/point_at_lines", values);
      const within = (table) =>
        table.kind === values.kind && table.rows.some((row) => row.line >= Number(values.first));
      const [table] = Object.entries(workspace.view.data.tables).find(([, own]) => within(own)) ?? [];
      if (table) workspace.view.select(workspace.view.cellAt(Number(table), 0, 0));
    },
  });
}

// A statement's concepts, those whose wording shares most with a label first.
function conceptChoices(concepts, kind, label) {
  const words = (text) => new Set(text.toLowerCase().match(/[\p{L}\p{N}]{3,}/gu));
  const own = words(label);
  const likeness = (text) => {
    const other = words(text);
    return [...other].filter((word) => own.has(word)).length / (own.size + other.size || 1);
  };
  return concepts
    .filter((item) => item.statement === kind)
    .map((item) => ({
      value: item.name,
      text: item.labels[0] ?? item.concept,
      detail: item.name.split("/").at(-1) + (item.under && ` · under ${item.under}`),
      words: `${item.concept} ${item.labels.join(" ")}`,
      likeness: Math.max(0, ...item.labels.map(likeness)),
    }))
    .sort((one, other) => other.likeness - one.likeness)
    .toSpliced(5, 0, { value: "none", text: "No concept", detail: "Leave this row unmapped", words: "none" });
}

export function setConcept(workspace) {
  const { view } = workspace;
  const [send, remember] = [workspace.sender("corrections/set_concept"), workspace.sender("labels")];
  const { kind, rows } = view.table;
  const { label } = rows[view.position.row];
  const concepts = get(`${workspace.url}/concepts`).then((response) => response.json());
  const file = label && view.data.labelFile;
  return pick({
    title: `Concept of “${rowName(view)}”`,
    choices: concepts.then((all) => conceptChoices(all, kind, label)),
    near: view.cursor,
    fields: file
      ? [field(`Save this wording to ${file}, for the next report`, "remember", "yes", { type: "checkbox" })]
      : [],
    submit: async (concept, values) => {
      await send({ concept });
      if (values.remember)
        await remember().catch((error) => workspace.say(`The concept is set, but ${error.message}`, true));
    },
  });
}

export function takeAlternative(workspace) {
  const { table, position, cursor } = workspace.view;
  const line = table.rows[position.row].line;
  const choices = table.flags
    .toSorted((one, other) => Math.abs(one.line - line) - Math.abs(other.line - line))
    .flatMap((flag) =>
      flag.alternatives.map((alternative) => ({
        value: { key: flag.key, alternative },
        text: `“${alternative}” instead of “${flag.chosen}”`,
        detail: `Line ${flag.line}: ${flag.reason}`,
      })),
    );
  if (!choices.length) throw new Error("no decision about this table was flagged");
  const submit = workspace.sender("corrections/take_alternative");
  pick({
    title: "Take a flag's alternative",
    choices,
    action: "Take",
    near: cursor,
    submit: (value) => submit(value),
  });
}

export function openTable(workspace) {
  const options = [...workspace.view.root.querySelectorAll(".others option")];
  if (!options.length) throw new Error("the report has no other tables");
  const choices = options.map((option) => ({ value: Number(option.value), text: option.textContent }));
  pick({
    title: "Tables that are no statement",
    choices,
    action: "Open",
    submit: (table) => workspace.refresh(table),
  });
}
