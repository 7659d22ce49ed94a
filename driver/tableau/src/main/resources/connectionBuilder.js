// Tableau logs the URL, so the login goes in the properties.
(function dsbuilder(attributes) {
  return ["jdbc:sluice://" + attributes["server"] + ":" + attributes["port"]];
})
