// Builds the page. A string only ever becomes a text node, so no name or value can be markup.

export const byId = (id) => document.getElementById(id);

/** An element with these properties and children. Children that are false or null are left out. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  fill(made, ...children);
  return made;
}

export function fill(parent, ...children) {
  parent.replaceChildren();
  for (const child of children.flat()) {
    if (child !== false && child != null) parent.append(child);
  }
}

export const text = (tag, className, ...children) => element(tag, { className }, ...children);

export const button = (label, onclick, className = "") => element("button", { onclick, className }, label);

export const failure = (error) => element("p", { className: "error", role: "alert" }, error.message);

/** A table of rows of cells. The columns whose indexes are in `numbers` align right. */
export function list(headings, rows, numbers = []) {
  const line = (tag, cells) =>
    element("tr", {}, cells.map((cell, index) => text(tag, numbers.includes(index) ? "number" : "", cell)));
  return text("table", "list",
    element("thead", {}, line("th", headings)),
    element("tbody", {}, rows.map((cells) => line("td", cells))));
}

export function showTab(name) {
  for (const tab of document.querySelectorAll("[role=tab]")) {
    const panel = byId(tab.getAttribute("aria-controls"));
    panel.hidden = panel.id !== name;
    tab.ariaSelected = String(!panel.hidden);
    tab.tabIndex = panel.hidden ? -1 : 0;
  }
}

/** Without a share, the bar only shows that something goes on. */
export function setProgress(bar, share) {
  if (share == null) bar.removeAttribute("value");
  else bar.value = share;
}

export const number = (value) => value.toLocaleString("en-US");

export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

export function size(bytes) {
  const units = ["B", "KB", "MB", "GB", "TB", "PB"];
  const power = Math.max(0, Math.floor(Math.log2(bytes) / 10));
  const scaled = bytes / 1024 ** power;
  return `${Number(scaled.toFixed(scaled < 100 ? 1 : 0))} ${units[power]}`;
}

export function duration(millis) {
  if (millis < 1000) return `${Math.round(millis)} ms`;
  if (millis < 60_000) return `${(millis / 1000).toFixed(1)} s`;
  return `${Math.floor(millis / 60_000)} min ${Math.floor(millis / 1000) % 60} s`;
}
