// This tab's connection to the server. It is opened again if the server has dropped it.

import { byId, fill } from "./dom.js";

const LOST = "The server does not answer. A write that was under way has happened in full or not at all.";

let opening = null;
let connection = null;
let wasLost = false;

async function post(name, body, options = {}) {
  // A page's address may hold a login, and fetch refuses an address that does.
  const address = new URL(`console/${name}`, location.origin + location.pathname);
  const response = await fetch(address, { method: "POST", body: JSON.stringify(body), ...options })
    .catch(() => Promise.reject(new Error(LOST)));
  if (!response.ok) throw new Error((await response.text()).trim());
  return response.json();
}

/** Who the user is, and what the server is. */
export function session() {
  opening ??= post("open", {}).then(
    (opened) => {
      connection = opened.connection;
      fill(byId("database"), opened.database);
      if (wasLost) notify("This is a new session. Temporary views, settings and USE are gone.");
      return opened;
    },
    (error) => {
      opening = null;
      throw error;
    });
  return opening;
}

export async function call(name, request = {}) {
  const used = (await session()).connection;
  try {
    return await post(name, { connection: used, ...request });
  } catch (error) {
    if (!error.message.startsWith("[CONNECTION_CLOSED]")) throw error;
    if (connection === used) forget();
    // A statement must not run in a session that its author has not seen: its names may differ.
    if (name === "run" || name === "fetch") throw error;
    return post(name, { connection: (await session()).connection, ...request });
  }
}

/** Shows a line above everything, or hides it. */
export function notify(message) {
  fill(byId("notice"), message);
  byId("notice").hidden = !message;
}

function forget() {
  opening = null;
  connection = null;
  wasLost = true;
}

addEventListener("pagehide", () => {
  if (connection) post("close", { connection }, { keepalive: true }).catch(console.debug);
  forget();
});
