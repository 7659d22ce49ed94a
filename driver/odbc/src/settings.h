/* The keys of a connection string or a data source. */
#pragma once

#include "buffer.h"
#include "diagnostics.h"

typedef enum {
  KEY_DSN,
  KEY_DRIVER,
  KEY_HOST,
  KEY_PORT,
  KEY_DATABASE,
  KEY_USER,
  KEY_PASSWORD,
  KEY_SSL,
  KEY_CERTIFICATES,
  KEY_TIME_ZONE,
  KEY_STRING_LENGTH,
  KEY_COUNT
} Key;

typedef struct {
  Buffer values[KEY_COUNT];
  bool given[KEY_COUNT];
  /* These are derived by settings_complete. */
  Buffer url;
  int string_length;
} Settings;

/* The first value that a key gets is the one that holds. */
void settings_offer(Settings *settings, Key key, const char *value);
SQLRETURN settings_parse(Settings *settings, const char *connection_string,
                         Diagnostics *diagnostics);

/* Adds what the data source says, and checks the whole. */
SQLRETURN settings_complete(Settings *settings, Diagnostics *diagnostics);

/* The value, or else the key's default. */
const char *settings_get(const Settings *settings, Key key);

/* A connection string that gives these settings again. */
void settings_format(const Settings *settings, Buffer *connection_string);
void settings_free(Settings *settings);
