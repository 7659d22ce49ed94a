// Starts the console, and ties its parts together.

import { watchActivity } from "./activity.js";
import { loadCatalog, startCatalog } from "./catalog.js";
import { showConnect } from "./connect.js";
import { byId, fill, showTab } from "./dom.js";
import { runBeside, startQueries } from "./query.js";
import { notify, session } from "./server.js";
import { showTable } from "./table.js";

function startTabs() {
  const tabs = [...document.querySelectorAll("[role=tab]")];
  tabs.forEach((tab, index) => {
    tab.onclick = () => showTab(tab.getAttribute("aria-controls"));
    tab.onkeydown = (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!step) return;
      const next = tabs.at((index + step) % tabs.length);
      next.focus();
      next.click();
    };
  });
  showTab("connect");
}

startTabs();
startCatalog((database, table) => showTable(database, table, runBeside));
startQueries(loadCatalog);
try {
  const opened = await session();
  fill(byId("release"), opened.release);
  fill(byId("who"), [opened.user, opened.readOnly && "read-only", opened.zone].filter(Boolean).join(" · "));
  showConnect(opened);
  watchActivity();
  await loadCatalog();
} catch (error) {
  notify(error.message);
}
