// The user's running and recent statements.

import { button, byId, duration, element, failure, fill, list, number, setProgress, text } from "./dom.js";
import { call, notify } from "./server.js";

const POLL_MILLIS = 1000;

/** Rows are kept between polls, so that a button does not vanish under the pointer or the focus. */
const openRows = new Map();
let recentShown = "";

export async function watchActivity() {
  byId("tab-activity").addEventListener("click", refresh);
  for (;;) {
    if (!document.hidden) await refresh();
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
  }
}

async function refresh() {
  try {
    const { open, recent } = await call("activity");
    showOpen(open);
    showRecent(recent);
  } catch (error) {
    showOpen([]);
    byId("none-open").hidden = true;
    recentShown = "";
    fill(byId("recent"), failure(error));
  }
}

function showOpen(statements) {
  for (const [id, { row }] of openRows) {
    if (!statements.some((statement) => statement.id === id)) {
      row.remove();
      openRows.delete(id);
    }
  }
  for (const statement of statements) {
    const { time, bar, state } = openRows.get(statement.id) ?? addOpen(statement);
    const percent = statement.progress === null ? "" : `${Math.floor(statement.progress * 100)}%`;
    fill(time, duration(statement.millis));
    fill(state, statement.working ? percent : "waits for its client to read");
    setProgress(bar, statement.progress);
    bar.hidden = !statement.working;
  }
  fill(byId("running"), number(statements.length));
  byId("running").hidden = statements.length === 0;
  byId("none-open").hidden = statements.length > 0;
}

function addOpen({ id, sql }) {
  const cancel = () => call("cancel", { statement: id }).then(refresh, (error) => notify(error.message));
  const time = text("td", "number");
  const bar = element("progress", { ariaLabel: "Progress" });
  const state = text("span", "quiet");
  const row = element("tr", {},
    text("td", "wide", element("code", {}, sql)),
    text("td", "number", bar, " ", state),
    time,
    element("td", {}, button("Cancel", cancel)));
  byId("open").append(row);
  openRows.set(id, { row, time, bar, state });
  return openRows.get(id);
}

function showRecent(statements) {
  const content = JSON.stringify(statements);
  if (content === recentShown) return;
  recentShown = content;
  const rows = statements.map((statement) => [
    new Date(statement.start).toLocaleTimeString([], { hourCycle: "h23" }),
    element("code", {}, statement.sql),
    statement.failure ? text("span", "bad", statement.failure) : "OK",
    number(statement.rows),
    duration(statement.millis),
  ]);
  fill(byId("recent"), list(["Started", "Statement", "Outcome", "Rows", "Time"], rows, [3, 4]));
}
