// How to reach this server from other programs.

import { button, byId, element, fill, text } from "./dom.js";

export function showConnect({ user, needsLogin }) {
  const isSecure = location.protocol === "https:";
  const url = `jdbc:sluice://${location.hostname}:${location.port || (isSecure ? 443 : 80)}`
    + (isSecure ? "?ssl=true" : "");
  const login = needsLogin ? `, ${JSON.stringify(user)}, password` : "";
  fill(byId("connect"),
    element("h3", {}, "JDBC URL"),
    snippet(url),
    text("p", "row",
      download("sluice-jdbc.jar", "Download the JDBC driver", "button primary"),
      download("sluice.taco", "Tableau connector", "button"),
      text("span", "quiet", needsLogin ? "Log in as you did here." : "This server asks for no login.")),
    text("div", "cards",
      card("DBeaver and other JDBC tools", "Add a generic driver with the jar and this class.",
        "dev.sluice.jdbc.SluiceDriver"),
      card("Shell", "From any machine that has Sluice.", `sluice sql --url '${url}'`),
      card("Java", "The jar needs Java 11 and nothing else.", `DriverManager.getConnection("${url}"${login})`),
      card("Avatica clients", "In JSON or protobuf.", `jdbc:avatica:remote:url=${location.origin}`),
      card("Tableau", "Put the jar in Drivers and the connector in Connectors. It is unsigned, so start Tableau with:",
        "-DDisableVerifyConnectorPluginSignature=true")));
}

function download(file, label, className) {
  return element("a", { href: `console/${file}`, download: file, className }, label);
}

function card(title, advice, code) {
  return element("section", {}, element("h3", {}, title), text("p", "quiet", advice), snippet(code));
}

function snippet(content) {
  const code = element("code", {}, content);
  const copy = button("Copy", async () => {
    getSelection().selectAllChildren(code);
    // A page that came from another machine without TLS has no clipboard, only the selection.
    if (!navigator.clipboard) return;
    await navigator.clipboard.writeText(content);
    fill(copy, "Copied");
  }, "plain");
  copy.onblur = () => fill(copy, "Copy");
  return text("div", "snippet", code, copy);
}
