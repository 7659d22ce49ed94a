// The SQL box, and the result of what it runs.

import { button, byId, counted, duration, element, failure, fill, number, setProgress, showTab, text } from "./dom.js";
import { call, notify } from "./server.js";

const CELLS_AT_A_TIME = 20_000;

const editor = byId("sql");
let lastRun = 0;
let isBusy = false;
let isCancelled = false;
let afterScript = null;

export function startQueries(listener) {
  afterScript = listener;
  editor.value = sessionStorage.getItem("sql") ?? "";
  addEventListener("pagehide", () => sessionStorage.setItem("sql", editor.value));
  byId("run").onclick = runSelection;
  byId("stop").onclick = cancel;
  addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      runSelection();
    } else if (event.key === "Escape") {
      cancel();
    }
  });
  setBusy(false);
}

/** Adds a statement below what the box holds, and runs it alone. */
export function runBeside(sql) {
  if (isBusy) return;
  const draft = editor.value.trimEnd().replace(/[^;]$/, "$&;");
  if (!draft.includes(sql)) editor.value = draft ? `${draft}\n\n${sql}` : sql;
  const start = editor.value.lastIndexOf(sql);
  editor.scrollTop = editor.scrollHeight;
  editor.focus();
  editor.setSelectionRange(start, start + sql.length);
  runSelection();
}

function runSelection() {
  const { selectionStart: start, selectionEnd: end, value } = editor;
  if (isBusy) return;
  if (start < end) runScript(value.slice(start, end), start);
  else runScript(value, 0);
}

function cancel() {
  if (!isBusy) return;
  isCancelled = true;
  call("release", { run: lastRun }).catch((error) => notify(error.message));
}

function setBusy(busy) {
  isBusy = busy;
  isCancelled = false;
  byId("run").disabled = busy;
  byId("stop").hidden = !busy;
  byId("progress").hidden = !busy;
  byId("result").ariaBusy = String(busy);
  setProgress(byId("progress"), null);
}

/** Runs the statements in order, stops at the first that fails, and shows the last one's outcome. */
async function runScript(script, scriptOffset) {
  const started = performance.now();
  const time = () => duration(performance.now() - started);
  const warnings = [];
  let part = null;
  let place = "";
  let shown = [];
  let summary = "There is nothing to run";
  setBusy(true);
  notify("");
  try {
    const parts = await call("split", { script });
    for (const [index, next] of parts.entries()) {
      part = next;
      place = parts.length > 1 ? `Statement ${index + 1} of ${parts.length}: ` : "";
      if (isCancelled) throw new Error("[OPERATION_CANCELED] The statement was cancelled.");
      const outcome = await runStatement(part.sql, () => fill(byId("status"), place + time()));
      fill(byId("database"), outcome.database);
      warnings.push(...outcome.warnings);
      summary = summaryOf(outcome);
      shown = outcome.columns ? grid(outcome) : [text("p", "empty", `${summary}.`)];
    }
    summary += ` in ${time()}`;
  } catch (error) {
    summary = `${error.message.startsWith("[OPERATION_CANCELED]") ? "Cancelled" : "Failed"} after ${time()}`;
    shown = [failure(error), part && pointAt(error.message, part.sql, scriptOffset + part.offset)];
  }
  fill(byId("status"), place + summary);
  fill(byId("result"), warnings.map((warning) => text("p", "warning", warning)), shown);
  showTab("result");
  byId("result").scrollTo(0, 0);
  setBusy(false);
  afterScript();
}

async function runStatement(sql, onWait) {
  const run = ++lastRun;
  const rows = [];
  onWait();
  let state = await call("run", { run, sql });
  for (;;) {
    rows.push(...(state.rows ?? []));
    if (state.last || "written" in state) return { ...state, rows };
    setProgress(byId("progress"), state.progress);
    onWait();
    state = await call("fetch", { run, offset: rows.length });
  }
}

function summaryOf({ columns, rows, cut, written }) {
  if (columns) return (cut ? "The first " : "") + counted(rows.length, "row");
  return written > 0 ? `${counted(written, "row")} written` : "Done";
}

function grid({ columns, rows }) {
  const alignment = (index) => (columns[index].numeric ? "number" : "");
  const heading = ({ name, type }, index) =>
    text("th", alignment(index), name, element("small", { title: type }, type));
  const cell = (value, index) =>
    text("td", alignment(index), value === null ? text("i", "quiet", "NULL") : element("div", {}, value));
  const body = element("tbody");
  const more = button("", addRows, "more");
  function addRows() {
    const from = body.children.length;
    const batch = rows.slice(from, from + Math.ceil(CELLS_AT_A_TIME / Math.max(1, columns.length)));
    body.append(...batch.map((row) => element("tr", {}, row.map(cell))));
    more.hidden = body.children.length === rows.length;
    fill(more, `Show more of the ${number(rows.length)} rows`);
  }
  addRows();
  return [text("table", "grid", element("thead", {}, element("tr", {}, columns.map(heading))), body), more];
}

/** Quotes the line that an error names, and puts the cursor there. Columns count code points. */
function pointAt(message, sql, offset) {
  const [, lineNumber, column] = message.match(/\(line (\d+), column (\d+)\)$/) ?? [];
  const lines = sql.split("\n");
  const line = lines[lineNumber - 1];
  if (line === undefined) return null;
  const lead = [...line].slice(0, column - 1).join("");
  const [word] = line.slice(lead.length).match(/^(`[^`]*`|[\p{L}\p{N}_]+|.|)/u);
  // A selection stays, for the next run would otherwise take in all the other statements.
  if (editor.value.startsWith(sql, offset) && editor.selectionStart === editor.selectionEnd) {
    const earlier = lines.slice(0, lineNumber - 1).reduce((sum, { length }) => sum + length + 1, 0);
    editor.focus();
    editor.setSelectionRange(offset + earlier + lead.length, offset + earlier + lead.length);
  }
  return text("pre", "excerpt", lead, element("mark", {}, word || " "), line.slice(lead.length + word.length));
}
