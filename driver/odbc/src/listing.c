#include "listing.h"

#include <string.h>

#include "result.h"

enum { NAME_LENGTH = 1024 };

static json_t *describe(const char *columns) {
  json_t *description = json_array();
  for (const char *at = columns; *at != '\0'; at += strspn(at, " ")) {
    size_t length = strcspn(at, " ");
    size_t name_length = strcspn(at, ": ");
    bool has_type = name_length < length;
    const char *type = has_type ? at + name_length + 1 : "STRING";
    json_t *column =
        json_pack("{ss%sis{ss%}}", "label", at, name_length, "precision", NAME_LENGTH, "type",
                  "name", type, has_type ? length - name_length - 1 : strlen(type));
    if (json_array_append_new(description, column) != 0) {
      json_decref(description);
      return NULL;
    }
    at += length;
  }
  return description;
}

SQLRETURN listing_open(Statement *statement, const char *columns, json_t *rows) {
  statement_reset(statement);
  if (rows == NULL) {
    return statement->diagnostics.count > 0 ? SQL_ERROR : fail_memory(&statement->diagnostics);
  }
  json_t *frame = json_pack("{sosb}", "rows", rows, "done", true);
  json_t *description = describe(columns);
  SQLRETURN outcome = frame == NULL || description == NULL
                          ? fail_memory(&statement->diagnostics)
                          : result_describe(statement, description);
  if (outcome == SQL_SUCCESS) {
    outcome = result_open(statement, frame);
  }
  json_decref(description);
  json_decref(frame);
  return outcome;
}

SQLRETURN listing_open_empty(SQLHSTMT handle, const char *columns) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  return listing_open(handle, columns, json_array());
}
