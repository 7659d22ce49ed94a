// One table: its columns, and the layout of its files.

import { button, byId, element, failure, fill, list, showTab, text } from "./dom.js";
import { layoutView } from "./layout.js";
import { call } from "./server.js";

const quoted = (name) => (/^[a-z_]\w*$/i.test(name) ? name : `\`${name.replaceAll("`", "``")}\``);

export function showTable(database, { name, kind, comment }, run) {
  const sqlName = [database, name].filter(Boolean).map(quoted).join(".");
  const columns = text("section", "columns", text("p", "quiet", "Reading the columns…"));
  const layout = text("section", "layout", text("p", "quiet", "Listing the files…"));
  fill(byId("table"),
    text("div", "row",
      element("h2", {}, database !== "" && text("span", "quiet", `${database}.`), name),
      text("span", "badge", kind.toLowerCase().replace("_", " ")),
      button("Show rows", () => run(`SELECT * FROM ${sqlName} LIMIT 100;`), "last"),
      button("Describe", () => run(`DESCRIBE EXTENDED ${sqlName};`))),
    comment !== "" && text("p", "quiet", comment),
    text("div", "halves", columns, layout));
  showTab("table");

  const load = (part, what, view) =>
    call(what, { database, table: name })
      .then((reply) => fill(part, view(reply)), (error) => fill(part, failure(error)));
  load(columns, "columns", columnsView);
  load(layout, "layout", (reply) => {
    if (reply.partitions.length > 0) return layoutView(reply);
    return text("p", "empty", "It has no files of its own.");
  });
}

function columnsView(columns) {
  const rows = columns.map(({ name, type, comment, partition }) => [
    element("div", {},
      name,
      partition && text("span", "badge", "partition"),
      comment !== "" && text("small", "quiet", comment)),
    text("code", "quiet", type),
  ]);
  return list(["Column", "Type"], rows);
}
