#include "settings.h"

#include <odbcinst.h>
#include <stdlib.h>
#include <string.h>

#include "text.h"

enum { MAX_PORT = 65535, MAX_STRING_LENGTH = 1 << 29 };

static const char HOST_LETTERS[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.-_:";

static const struct {
  const char *name;
  const char *fallback;
} KEYS[KEY_COUNT] = {
    [KEY_DSN] = {"DSN", ""},
    [KEY_DRIVER] = {"Driver", ""},
    [KEY_HOST] = {"Host", "127.0.0.1"},
    [KEY_PORT] = {"Port", "8765"},
    [KEY_DATABASE] = {"Database", ""},
    [KEY_USER] = {"UID", ""},
    [KEY_PASSWORD] = {"PWD", ""},
    [KEY_SSL] = {"SSL", "0"},
    [KEY_CERTIFICATES] = {"TrustedCerts", ""},
    [KEY_TIME_ZONE] = {"TimeZone", ""},
    [KEY_STRING_LENGTH] = {"StringLength", "32767"},
};

void settings_offer(Settings *settings, Key key, const char *value) {
  if (!settings->given[key] && *value != '\0') {
    settings->given[key] = true;
    buffer_append_text(&settings->values[key], value);
  }
}

const char *settings_get(const Settings *settings, Key key) {
  return settings->given[key] ? buffer_text(&settings->values[key]) : KEYS[key].fallback;
}

/* Reads up to one of the stops, without the blanks at both ends. */
static const char *read_plain(const char *at, const char *stops, Buffer *text) {
  at += strspn(at, " ");
  size_t span = strcspn(at, stops);
  size_t length = span;
  while (length > 0 && at[length - 1] == ' ') {
    length--;
  }
  buffer_append(text, at, length);
  return at + span;
}

/* A value in braces may hold anything, a closing brace being doubled. NULL if it never ends. */
static const char *read_value(const char *at, Buffer *value) {
  at += strspn(at, " ");
  if (*at != '{') {
    return read_plain(at, ";", value);
  }
  for (at++; *at != '}' || *++at == '}'; at++) {
    if (*at == '\0') {
      return NULL;
    }
    buffer_append(value, at, 1);
  }
  at += strspn(at, " ");
  return *at == ';' || *at == '\0' ? at : NULL;
}

static SQLRETURN offer_named(Settings *settings, const char *name, const char *value,
                             Diagnostics *diagnostics) {
  for (Key key = 0; key < KEY_COUNT; key++) {
    if (text_matches(KEYS[key].name, name)) {
      settings_offer(settings, key, value);
      return SQL_SUCCESS;
    }
  }
  /* It is not quoted, since it may be the rest of a password that lacks its braces. */
  return warn(diagnostics, "01S00",
              "The connection string has a key that the driver does not know.");
}

SQLRETURN settings_parse(Settings *settings, const char *connection_string,
                         Diagnostics *diagnostics) {
  SQLRETURN outcome = SQL_SUCCESS;
  const char *at = connection_string;
  while (at != NULL && *(at += strspn(at, "; ")) != '\0') {
    Buffer name = {0};
    Buffer value = {0};
    at = read_plain(at, "=;", &name);
    at = *at == '=' ? read_value(at + 1, &value) : NULL;
    if (at != NULL) {
      outcome = worse(outcome,
                      offer_named(settings, buffer_text(&name), buffer_text(&value), diagnostics));
    }
    buffer_free(&name);
    buffer_free(&value);
  }
  return at != NULL ? outcome
                    : fail(diagnostics, "08001",
                           "A connection string is Key=value;Key={value with ; in it};...");
}

/* Zero unless the value is a number from 1 to `highest`. */
static int positive(const char *value, long highest) {
  char *end;
  long number = strtol(value, &end, 10);
  return *value >= '0' && *value <= '9' && *end == '\0' && number <= highest ? (int)number : 0;
}

static bool is_any_of(const char *value, const char *digit, const char *word, const char *answer) {
  return text_matches(value, digit) || text_matches(value, word) || text_matches(value, answer);
}

SQLRETURN settings_complete(Settings *settings, Diagnostics *diagnostics) {
  for (Key key = KEY_HOST; settings->given[KEY_DSN] && key < KEY_COUNT; key++) {
    char value[1024] = "";
    SQLGetPrivateProfileString(settings_get(settings, KEY_DSN), KEYS[key].name, "", value,
                               sizeof value, "odbc.ini");
    settings_offer(settings, key, value);
  }
  const char *host = settings_get(settings, KEY_HOST);
  const char *ssl = settings_get(settings, KEY_SSL);
  bool secure = is_any_of(ssl, "1", "true", "yes");
  settings->string_length = positive(settings_get(settings, KEY_STRING_LENGTH), MAX_STRING_LENGTH);
  if (host[strspn(host, HOST_LETTERS)] != '\0') {
    return fail(diagnostics, "08001", "Host must be a name or an IP address, and nothing more.");
  }
  if (positive(settings_get(settings, KEY_PORT), MAX_PORT) == 0) {
    return fail(diagnostics, "08001", "Port must be a number from 1 to %d.", MAX_PORT);
  }
  if (!secure && !is_any_of(ssl, "0", "false", "no")) {
    return fail(diagnostics, "08001", "SSL must be 1 or 0.");
  }
  if (!secure && settings->given[KEY_CERTIFICATES]) {
    return fail(diagnostics, "08001", "TrustedCerts needs SSL=1.");
  }
  if (settings->string_length == 0) {
    return fail(diagnostics, "08001", "StringLength must be a number from 1 to %d.",
                MAX_STRING_LENGTH);
  }
  bool is_ipv6 = strchr(host, ':') != NULL;
  buffer_append_text(&settings->url, secure ? "https://" : "http://");
  buffer_append_text(&settings->url, is_ipv6 ? "[" : "");
  buffer_append_text(&settings->url, host);
  buffer_append_text(&settings->url, is_ipv6 ? "]:" : ":");
  buffer_append_text(&settings->url, settings_get(settings, KEY_PORT));
  return settings->url.failed ? fail_memory(diagnostics) : SQL_SUCCESS;
}

void settings_format(const Settings *settings, Buffer *connection_string) {
  for (Key key = 0; key < KEY_COUNT; key++) {
    if (!settings->given[key]) {
      continue;
    }
    const char *value = settings_get(settings, key);
    bool braced = strpbrk(value, ";{} ") != NULL;
    buffer_append_text(connection_string, KEYS[key].name);
    buffer_append_text(connection_string, braced ? "={" : "=");
    for (; *value != '\0'; value++) {
      buffer_append(connection_string, value, 1);
      buffer_append_text(connection_string, *value == '}' ? "}" : "");
    }
    buffer_append_text(connection_string, braced ? "};" : ";");
  }
}

void settings_free(Settings *settings) {
  for (Key key = 0; key < KEY_COUNT; key++) {
    buffer_free(&settings->values[key]);
  }
  buffer_free(&settings->url);
  *settings = (Settings){0};
}
