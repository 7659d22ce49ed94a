#include "http.h"

#include <curl/curl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "platform.h"

enum { OK = 200, UNAUTHORIZED = 401, MAX_REPLY_BYTES = 1 << 30 };

struct Http {
  const Settings *settings;
  CURL *curl;
  char error[CURL_ERROR_SIZE];
};

static void start_curl(void) {
  curl_global_init(CURL_GLOBAL_DEFAULT);
}

static size_t receive(char *bytes, size_t size, size_t count, void *target) {
  Buffer *reply = target;
  buffer_append(reply, bytes, size * count);
  return reply->failed || reply->length > MAX_REPLY_BYTES ? 0 : size * count;
}

Http *http_new(const Settings *settings, SQLULEN connect_timeout) {
  platform_once(start_curl);
  Http *http = calloc(1, sizeof *http);
  CURL *curl = http == NULL ? NULL : curl_easy_init();
  if (curl == NULL) {
    free(http);
    return NULL;
  }
  http->settings = settings;
  http->curl = curl;
  curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, http->error);
  curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, receive);
  curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt(curl, CURLOPT_TCP_KEEPALIVE, 1L);
  curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, (long)connect_timeout);
  curl_easy_setopt(curl, CURLOPT_HTTP_VERSION, (long)CURL_HTTP_VERSION_1_1);
  /* A proxy that the environment names for the web must not get the password. */
  curl_easy_setopt(curl, CURLOPT_PROXY, "");
  if (settings->given[KEY_USER]) {
    curl_easy_setopt(curl, CURLOPT_USERNAME, settings_get(settings, KEY_USER));
    curl_easy_setopt(curl, CURLOPT_PASSWORD, settings_get(settings, KEY_PASSWORD));
  }
  if (settings->given[KEY_CERTIFICATES]) {
    curl_easy_setopt(curl, CURLOPT_CAINFO, settings_get(settings, KEY_CERTIFICATES));
    /* Or the system's folder of authorities would be trusted as well. */
    curl_easy_setopt(curl, CURLOPT_CAPATH, NULL);
  }
  return http;
}

void http_free(Http *http) {
  if (http != NULL) {
    curl_easy_cleanup(http->curl);
    free(http);
  }
}

const char *json_text(const json_t *object, const char *key, const char *fallback) {
  const char *text = json_string_value(json_object_get(object, key));
  return text == NULL ? fallback : text;
}

/* NULL without memory. */
static struct curl_slist *headers_of(Request request) {
  char number[64];
  char timeout[64];
  snprintf(number, sizeof number, "Sluice-Request-Id: %" PRIu64, request.number);
  snprintf(timeout, sizeof timeout, "Sluice-Timeout: %lu", (unsigned long)request.work_timeout);
  const char *lines[] = {"Content-Type: application/json", "Expect:", number, timeout};
  struct curl_slist *headers = NULL;
  for (size_t index = 0; index < COUNT_OF(lines); index++) {
    struct curl_slist *longer = curl_slist_append(headers, lines[index]);
    if (longer == NULL) {
      curl_slist_free_all(headers);
      return NULL;
    }
    headers = longer;
  }
  return headers;
}

static CURLcode exchange(Http *http, Request request, Buffer *reply) {
  Buffer url = {0};
  buffer_append_text(&url, buffer_text(&http->settings->url));
  buffer_append_text(&url, request.path);
  char *body = request.body == NULL ? NULL : json_dumps(request.body, JSON_COMPACT);
  struct curl_slist *headers = headers_of(request);
  CURLcode code = CURLE_OUT_OF_MEMORY;
  http->error[0] = '\0';
  if (body != NULL && headers != NULL && !url.failed) {
    curl_easy_setopt(http->curl, CURLOPT_URL, buffer_text(&url));
    curl_easy_setopt(http->curl, CURLOPT_HTTPHEADER, headers);
    curl_easy_setopt(http->curl, CURLOPT_POSTFIELDS, body);
    curl_easy_setopt(http->curl, CURLOPT_WRITEDATA, reply);
    curl_easy_setopt(http->curl, CURLOPT_TIMEOUT, (long)request.reply_timeout);
    code = curl_easy_perform(http->curl);
  }
  curl_slist_free_all(headers);
  free(body);
  buffer_free(&url);
  return code;
}

static json_t *interpret(Http *http, const Buffer *text, const char *lost_state,
                         Diagnostics *diagnostics) {
  long status = 0;
  curl_easy_getinfo(http->curl, CURLINFO_RESPONSE_CODE, &status);
  json_t *reply = json_loadb(buffer_text(text), text->length, JSON_ALLOW_NUL, NULL);
  if (status == OK && json_is_object(reply)) {
    return reply;
  }
  const char *message = json_text(reply, "errorMessage", NULL);
  const char *state = json_text(reply, "sqlState", "");
  if (message != NULL) {
    fail(diagnostics, strlen(state) == SQL_SQLSTATE_SIZE ? state : "HY000", "%s", message);
  } else if (status == UNAUTHORIZED) {
    fail(diagnostics, "28000", "The server did not accept the user and password.");
  } else {
    fail(diagnostics, lost_state,
         "%s gave a reply, of HTTP status %ld, that is not a Sluice server's.",
         buffer_text(&http->settings->url), status);
  }
  json_decref(reply);
  return NULL;
}

json_t *http_post(Http *http, Request request, Diagnostics *diagnostics) {
  Buffer text = {0};
  CURLcode code = exchange(http, request, &text);
  json_decref(request.body);
  json_t *reply = NULL;
  if (code == CURLE_OK) {
    reply = interpret(http, &text, request.lost_state, diagnostics);
  } else if (code == CURLE_OUT_OF_MEMORY) {
    fail_memory(diagnostics);
  } else {
    fail(diagnostics, code == CURLE_OPERATION_TIMEDOUT ? "HYT01" : request.lost_state,
         "No answer from %s: %s", buffer_text(&http->settings->url),
         http->error[0] != '\0' ? http->error : curl_easy_strerror(code));
  }
  buffer_free(&text);
  return reply;
}
