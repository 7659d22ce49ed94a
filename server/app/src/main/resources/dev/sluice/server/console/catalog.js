// The tree of databases and tables.

import { button, byId, element, failure, fill, number, text } from "./dom.js";
import { call } from "./server.js";

const SHOWN_TABLES = 200;
const FEW_DATABASES = 8;

let databases = [];
let chosen = null;
let onChoice = null;
const toggled = new Map();

export function startCatalog(listener) {
  onChoice = listener;
  byId("refresh").onclick = loadCatalog;
  byId("find").oninput = draw;
  byId("find").onkeydown = (event) => {
    if (event.key === "Enter") byId("catalog").querySelector("button")?.click();
  };
  byId("find").parentElement.onkeydown = moveFocus;
  addEventListener("keydown", (event) => {
    if (event.key === "/" && !event.target.matches("input, textarea")) {
      event.preventDefault();
      byId("find").select();
    }
  });
}

export async function loadCatalog() {
  try {
    databases = await call("catalog");
    draw();
  } catch (error) {
    fill(byId("catalog"), failure(error));
  }
}

function moveFocus(event) {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const stops = [byId("find"), ...byId("catalog").querySelectorAll("summary, [open] button")];
  stops[stops.indexOf(event.target) + step]?.focus();
}

function draw() {
  const wanted = byId("find").value.trim().toLowerCase();
  const branches = databases
    .map(({ name, tables }) => ({
      name,
      tables: tables.filter((table) => `${name}.${table.name}`.toLowerCase().includes(wanted)),
    }))
    .filter(({ tables }) => !wanted || tables.length > 0)
    .map((database) => branch(database, wanted));
  fill(byId("catalog"), branches.length > 0 ? branches : text("p", "quiet", "No table has such a name."));
}

function branch({ name, tables }, wanted) {
  const hidden = tables.length - SHOWN_TABLES;
  const summary = element("summary", {},
    text("span", "name", name || "temporary views"),
    text("span", "quiet", number(tables.length)));
  const open = Boolean(wanted) || (toggled.get(name) ?? databases.length <= FEW_DATABASES);
  const details = element("details", { open },
    summary,
    tables.slice(0, SHOWN_TABLES).map((table) => leaf(name, table)),
    hidden > 0 && text("p", "quiet", `${number(hidden)} more. Type a part of a name.`));
  summary.onclick = () => void toggled.set(name, !details.open);
  return details;
}

function leaf(database, table) {
  const key = JSON.stringify([database, table.name]);
  const link = button(table.name, () => {
    byId("catalog").querySelector("[aria-current=true]")?.removeAttribute("aria-current");
    link.ariaCurrent = "true";
    chosen = key;
    onChoice(database, table);
  }, table.kind.endsWith("VIEW") ? "plain view" : "plain");
  link.title = table.name;
  link.tabIndex = -1;
  link.ariaCurrent = String(key === chosen);
  return link;
}
