(function propertiesbuilder(attributes) {
  var properties = { ssl: attributes["sslmode"] === "require" ? "true" : "false" };
  if (attributes["authentication"] === "auth-user-pass") {
    properties.user = attributes["username"];
    properties.password = attributes["password"];
  }
  return properties;
})
