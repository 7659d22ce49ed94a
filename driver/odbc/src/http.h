/* Posts JSON to the server, and turns every way in which that can fail into a diagnostic. */
#pragma once

#include <jansson.h>

#include "settings.h"

/* One network connection, for one thread at a time. */
typedef struct Http Http;

typedef struct {
  const char *path;
  json_t *body;
  /* The server answers a repeat of the same number from its first run, so nothing is written twice.
   */
  uint64_t number;
  /* Seconds, or zero for no limit: for the server to do the work in, and for the reply to come in.
   */
  SQLULEN work_timeout;
  SQLULEN reply_timeout;
  /* The SQLSTATE for a server that is out of reach or makes no sense. */
  const char *lost_state;
} Request;

/* The settings must outlive it. NULL without memory. */
Http *http_new(const Settings *settings, SQLULEN connect_timeout);
void http_free(Http *http);

/* Takes over the body, which may be NULL for lack of memory. Gives the reply, or NULL after an
 * error. */
json_t *http_post(Http *http, Request request, Diagnostics *diagnostics);

/* A member's string, or the fallback if it is none. */
const char *json_text(const json_t *object, const char *key, const char *fallback);
