#include "result.h"

#include <limits.h>
#include <stdlib.h>

#include "protocol.h"

SQLRETURN result_describe(Statement *statement, json_t *columns) {
  Result *result = &statement->result;
  result_free(result);
  size_t count = json_array_size(columns);
  if (!json_is_array(columns) || count > SHRT_MAX) {
    return fail_malformed(&statement->diagnostics);
  }
  result->columns = calloc(count + 1, sizeof *result->columns);
  if (result->columns == NULL) {
    return fail_memory(&statement->diagnostics);
  }
  result->description = json_incref(columns);
  result->column_count = (SQLSMALLINT)count;
  for (size_t index = 0; index < count; index++) {
    json_t *column = json_array_get(columns, index);
    const char *type_name = json_text(json_object_get(column, "type"), "name", "STRING");
    Shape shape = shape_of(type_name, json_integer_value(json_object_get(column, "precision")),
                           json_integer_value(json_object_get(column, "scale")),
                           statement->connection->settings.string_length);
    result->columns[index] = (Column){json_text(column, "label", ""), type_name, shape};
  }
  return SQL_SUCCESS;
}

SQLRETURN result_open(Statement *statement, const json_t *frame) {
  Result *result = &statement->result;
  json_t *rows = json_object_get(frame, "rows");
  json_t *done = json_object_get(frame, "done");
  json_t *offset = json_object_get(frame, "offset");
  if (!json_is_array(rows) || !json_is_boolean(done) ||
      (SQLULEN)json_integer_value(offset) != result->row_number ||
      (json_array_size(rows) == 0 && json_is_false(done))) {
    return fail_malformed(&statement->diagnostics);
  }
  json_decref(result->frame);
  result->frame = json_incref(rows);
  result->next_in_frame = 0;
  result->last_frame = json_is_true(done);
  bool ran_on_server = atomic_load(&statement->server_id) != NO_STATEMENT;
  return result->last_frame && ran_on_server ? protocol_collect_warnings(statement) : SQL_SUCCESS;
}

static SQLRETURN fetch_frame(Statement *statement) {
  /* The old rows go first, so that only one frame is ever held. */
  json_array_clear(statement->result.frame);
  statement->result.next_in_frame = 0;
  json_t *fields =
      json_pack("{sisIsi}", "statementId", atomic_load(&statement->server_id), "offset",
                (json_int_t)statement->result.row_number, "fetchMaxRowCount", -1);
  json_t *reply = protocol_work(statement, "fetch", fields);
  SQLRETURN outcome =
      reply == NULL ? SQL_ERROR : result_open(statement, json_object_get(reply, "frame"));
  json_decref(reply);
  return outcome;
}

SQLRETURN result_advance(Statement *statement) {
  Result *result = &statement->result;
  result->row = NULL;
  statement->pieces.column = 0;
  if (statement->max_rows != 0 && result->row_number >= statement->max_rows) {
    return SQL_NO_DATA;
  }
  SQLRETURN outcome = SQL_SUCCESS;
  if (result->next_in_frame == json_array_size(result->frame) && !result->last_frame) {
    outcome = fetch_frame(statement);
  }
  if (outcome == SQL_ERROR) {
    return outcome;
  }
  json_t *row = json_array_get(result->frame, result->next_in_frame);
  if (row == NULL) {
    return SQL_NO_DATA;
  }
  if (json_array_size(row) != (size_t)result->column_count) {
    return fail_malformed(&statement->diagnostics);
  }
  result->row = row;
  result->next_in_frame++;
  result->row_number++;
  return outcome;
}

const Column *result_column(Statement *statement, int number, Diagnostics *diagnostics) {
  if (number < 1 || number > statement->result.column_count) {
    fail(diagnostics, "07009", "There is no column %d. The result has %d.", number,
         statement->result.column_count);
    return NULL;
  }
  return &statement->result.columns[number - 1];
}

void result_close(Result *result) {
  json_decref(result->frame);
  *result = (Result){.description = result->description,
                     .columns = result->columns,
                     .column_count = result->column_count};
}

void result_free(Result *result) {
  result_close(result);
  json_decref(result->description);
  free(result->columns);
  *result = (Result){0};
}
