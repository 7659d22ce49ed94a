/* Hands the rows of a result to the application. */
#include "cell.h"
#include "descriptor.h"
#include "result.h"

static SQLRETURN fail_without_cursor(Statement *statement) {
  return fail(&statement->diagnostics, "24000",
              "The statement has no open cursor, or is on no row.");
}

static SQLRETURN fill_bound_columns(Statement *statement, SQLULEN index) {
  const Descriptor *bound = &statement->application_rows;
  const Result *result = &statement->result;
  SQLRETURN outcome = SQL_SUCCESS;
  for (int column = 0; column < bound->count && column < result->column_count; column++) {
    Shape shape = result->columns[column].shape;
    Binding target = descriptor_element(bound, bound->bindings[column], shape.type->c_type, index);
    if (target.data != NULL || target.indicator != NULL) {
      pieces_restart(&statement->pieces, 0, target.type);
      const json_t *cell = json_array_get(result->row, (size_t)column);
      outcome = worse(outcome,
                      cell_write(cell, shape, target, &statement->pieces, &statement->diagnostics));
    }
  }
  return outcome;
}

static SQLUSMALLINT row_status(SQLRETURN outcome) {
  switch (outcome) {
    case SQL_SUCCESS:
      return SQL_ROW_SUCCESS;
    case SQL_SUCCESS_WITH_INFO:
      return SQL_ROW_SUCCESS_WITH_INFO;
    default:
      return SQL_ROW_ERROR;
  }
}

static SQLRETURN fetch(Statement *statement) {
  if (statement->result.frame == NULL) {
    return fail_without_cursor(statement);
  }
  const Descriptor *report = &statement->implementation_rows;
  SQLULEN wanted = statement->application_rows.array_size;
  SQLULEN fetched = 0;
  SQLRETURN outcome = SQL_SUCCESS;
  SQLRETURN moved = SQL_SUCCESS;
  while (fetched < wanted && SQL_SUCCEEDED(moved = result_advance(statement))) {
    SQLRETURN filled = fill_bound_columns(statement, fetched);
    if (report->statuses != NULL) {
      report->statuses[fetched] = row_status(filled);
    }
    /* One bad row of several is a warning only where the application can see which it is. */
    bool is_marked = filled == SQL_ERROR && wanted > 1 && report->statuses != NULL;
    outcome = worse(worse(outcome, moved), (SQLRETURN)(is_marked ? SQL_SUCCESS_WITH_INFO : filled));
    fetched++;
  }
  for (SQLULEN index = fetched; report->statuses != NULL && index < wanted; index++) {
    report->statuses[index] = SQL_ROW_NOROW;
  }
  if (report->processed != NULL) {
    *report->processed = fetched;
  }
  if (moved == SQL_ERROR || fetched == 0) {
    return moved;
  }
  return outcome;
}

SQLRETURN SQL_API SQLFetch(SQLHSTMT handle) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  return fetch(handle);
}

SQLRETURN SQL_API SQLFetchScroll(SQLHSTMT handle, SQLSMALLINT orientation, SQLLEN offset) {
  (void)offset;
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  if (orientation != SQL_FETCH_NEXT) {
    return fail(handle, "HY106", "A cursor only moves forward.");
  }
  return fetch(handle);
}

static SQLRETURN check_target(SQLHSTMT handle, SQLSMALLINT c_type, SQLLEN capacity) {
  if (!c_type_is_known(c_type)) {
    return fail(handle, "HYC00", "The driver does not convert to the C type %d.", c_type);
  }
  if (capacity < 0 && c_type_size(c_type) == 0) {
    return fail(handle, "HY090", "The length of a buffer is negative.");
  }
  return SQL_SUCCESS;
}

SQLRETURN SQL_API SQLBindCol(SQLHSTMT handle, SQLUSMALLINT number, SQLSMALLINT c_type,
                             SQLPOINTER data, SQLLEN capacity, SQLLEN *length) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  if (data != NULL && check_target(handle, modern_type(c_type), capacity) == SQL_ERROR) {
    return SQL_ERROR;
  }
  Binding *binding = descriptor_binding(&((Statement *)handle)->application_rows, number, handle);
  if (binding == NULL) {
    return SQL_ERROR;
  }
  *binding = (Binding){.type = modern_type(c_type),
                       .data = data,
                       .capacity = capacity,
                       .indicator = length,
                       .octet_length = length};
  return SQL_SUCCESS;
}

SQLRETURN SQL_API SQLGetData(SQLHSTMT handle, SQLUSMALLINT number, SQLSMALLINT c_type,
                             SQLPOINTER data, SQLLEN capacity, SQLLEN *length) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Statement *statement = handle;
  if (statement->result.row == NULL) {
    return fail_without_cursor(statement);
  }
  if (statement->application_rows.array_size > 1) {
    return fail(handle, "HY109", "SQLGetData works only when one row is fetched at a time.");
  }
  const Column *column = result_column(statement, number, handle);
  if (column == NULL) {
    return SQL_ERROR;
  }
  Binding target = {.type = modern_type(c_type)};
  if (c_type == SQL_ARD_TYPE && number <= statement->application_rows.count) {
    target = statement->application_rows.bindings[number - 1];
  }
  if (target.type == SQL_C_DEFAULT) {
    target.type = column->shape.type->c_type;
  }
  if (check_target(handle, target.type, capacity) == SQL_ERROR) {
    return SQL_ERROR;
  }
  target.data = data;
  target.capacity = capacity;
  target.indicator = length;
  target.octet_length = length;
  if (statement->pieces.column != number || statement->pieces.c_type != target.type) {
    pieces_restart(&statement->pieces, number, target.type);
  }
  return cell_write(json_array_get(statement->result.row, number - 1U), column->shape, target,
                    &statement->pieces, handle);
}

SQLRETURN SQL_API SQLCloseCursor(SQLHSTMT handle) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  if (((Statement *)handle)->result.frame == NULL) {
    return fail_without_cursor(handle);
  }
  statement_close(handle);
  return SQL_SUCCESS;
}

SQLRETURN SQL_API SQLMoreResults(SQLHSTMT handle) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  statement_close(handle);
  return SQL_NO_DATA;
}
