#include "parameters.h"

#include <string.h>

#include "argument.h"
#include "descriptor.h"
#include "encoding.h"

/* A parameter has no type until it is bound, and an application that asks is told this one. */
enum { DESCRIBED_TYPE = SQL_WVARCHAR, DESCRIBED_DIGITS = 6 };

static bool is_ignored(const Statement *statement, SQLULEN set) {
  const SQLUSMALLINT *operations = statement->application_parameters.statuses;
  return operations != NULL && operations[set] == SQL_PARAM_IGNORE;
}

static SQLSMALLINT sql_type_of_current(const Statement *statement) {
  return statement->implementation_parameters.bindings[statement->gathering.parameter].type;
}

static Binding current(const Statement *statement) {
  const Descriptor *bound = &statement->application_parameters;
  const Gathering *gathering = &statement->gathering;
  return descriptor_element(bound, bound->bindings[gathering->parameter],
                            default_c_type(sql_type_of_current(statement)), gathering->set);
}

/* The application's pointers need not be aligned. */
static SQLLEN length_at(const SQLLEN *place, SQLLEN fallback) {
  if (place != NULL) {
    memcpy(&fallback, place, sizeof fallback);
  }
  return fallback;
}

/* The number of bytes of a value, or -1 after an error. */
static SQLLEN measure(const void *data, SQLLEN stated, SQLSMALLINT c_type,
                      Diagnostics *diagnostics) {
  if (data == NULL && (stated != 0 || c_type_size(c_type) != 0)) {
    fail(diagnostics, "HY009", "A parameter that is not NULL has a null pointer.");
    return -1;
  }
  if (c_type_size(c_type) != 0) {
    return (SQLLEN)c_type_size(c_type);
  }
  if (stated == SQL_NTS) {
    return (SQLLEN)(c_type == SQL_C_WCHAR ? utf16_length(data) * sizeof(SQLWCHAR) : strlen(data));
  }
  if (stated < 0) {
    fail(diagnostics, "HY090", "The length of a parameter is negative.");
    return -1;
  }
  return stated;
}

/* Takes over the value, which is NULL after an error, and moves on to the next parameter. */
static SQLRETURN add(Statement *statement, json_t *value) {
  Gathering *gathering = &statement->gathering;
  json_t *set = json_array_get(gathering->sets, json_array_size(gathering->sets) - 1);
  if (value == NULL) {
    return SQL_ERROR;
  }
  gathering->parameter++;
  return json_array_append_new(set, value) == 0 ? SQL_SUCCESS
                                                : fail_memory(&statement->diagnostics);
}

static json_t *convert_current(Statement *statement, const char *bytes, size_t length) {
  SQLSMALLINT sql_type = sql_type_of_current(statement);
  /* An application that binds the type it was told has no wish to turn its numbers into text. */
  if (statement->parameters_described && sql_type == DESCRIBED_TYPE) {
    sql_type = SQL_UNKNOWN_TYPE;
  }
  return argument_to_json(bytes, length, current(statement), sql_type, &statement->diagnostics);
}

static SQLRETURN read_current(Statement *statement, SQLPOINTER *token) {
  Binding binding = current(statement);
  SQLLEN stated = length_at(binding.octet_length, SQL_NTS);
  if (length_at(binding.indicator, 0) == SQL_NULL_DATA) {
    return add(statement, argument_null());
  }
  if (stated == SQL_DATA_AT_EXEC || stated <= SQL_LEN_DATA_AT_EXEC_OFFSET) {
    if (token != NULL) {
      *token = binding.data;
      statement->gathering.receiving = true;
    }
    return SQL_NEED_DATA;
  }
  SQLLEN length = measure(binding.data, stated, binding.type, &statement->diagnostics);
  return add(statement,
             length < 0 ? NULL : convert_current(statement, binding.data, (size_t)length));
}

static SQLRETURN finish_receiving(Statement *statement) {
  Gathering *gathering = &statement->gathering;
  json_t *value = gathering->is_null ? argument_null()
                                     : convert_current(statement, buffer_text(&gathering->received),
                                                       gathering->received.length);
  gathering->receiving = false;
  gathering->is_null = false;
  buffer_clear(&gathering->received);
  return add(statement, value);
}

SQLRETURN gathering_begin(Statement *statement) {
  const Descriptor *bound = &statement->application_parameters;
  for (int index = 0; index < statement->parameter_count; index++) {
    if (index >= bound->count || index >= statement->implementation_parameters.count ||
        (bound->bindings[index].data == NULL && bound->bindings[index].indicator == NULL)) {
      return fail(&statement->diagnostics, "07002", "Parameter %d is not bound.", index + 1);
    }
  }
  gathering_end(&statement->gathering);
  statement->gathering.sets = json_array();
  statement->gathering.parameter = -1;
  return statement->gathering.sets != NULL ? SQL_SUCCESS : fail_memory(&statement->diagnostics);
}

static SQLULEN set_count(const Statement *statement) {
  return statement->parameter_count == 0 ? 1 : statement->application_parameters.array_size;
}

SQLRETURN gathering_continue(Statement *statement, SQLPOINTER *token) {
  Gathering *gathering = &statement->gathering;
  SQLRETURN outcome = gathering->receiving ? finish_receiving(statement) : SQL_SUCCESS;
  while (outcome == SQL_SUCCESS && gathering->set < set_count(statement)) {
    if (gathering->parameter == statement->parameter_count ||
        is_ignored(statement, gathering->set)) {
      gathering->set++;
      gathering->parameter = -1;
    } else if (gathering->parameter >= 0) {
      outcome = read_current(statement, token);
    } else if (json_array_append_new(gathering->sets, json_array()) == 0) {
      gathering->parameter = 0;
    } else {
      outcome = fail_memory(&statement->diagnostics);
    }
  }
  return outcome;
}

void gathering_report(Statement *statement, SQLRETURN outcome) {
  const Descriptor *report = &statement->implementation_parameters;
  for (SQLULEN set = 0; report->statuses != NULL && set < set_count(statement); set++) {
    SQLUSMALLINT status = outcome == SQL_ERROR ? SQL_PARAM_ERROR : SQL_PARAM_SUCCESS;
    report->statuses[set] = is_ignored(statement, set) ? SQL_PARAM_UNUSED : status;
  }
  if (report->processed != NULL) {
    *report->processed = set_count(statement);
  }
}

void gathering_end(Gathering *gathering) {
  json_decref(gathering->sets);
  buffer_free(&gathering->received);
  *gathering = (Gathering){0};
}

SQLRETURN SQL_API SQLPutData(SQLHSTMT handle, SQLPOINTER data, SQLLEN stated) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Gathering *gathering = &((Statement *)handle)->gathering;
  if (!gathering->receiving) {
    return fail(handle, "HY010", "No parameter is waiting for data.");
  }
  SQLSMALLINT c_type = current(handle).type;
  SQLRETURN outcome = SQL_SUCCESS;
  if (gathering->is_null ||
      (gathering->received.length > 0 && (stated == SQL_NULL_DATA || c_type_size(c_type) != 0))) {
    outcome =
        fail(handle, "HY019", "Only text and binary that are not NULL can be given in pieces.");
  } else if (stated == SQL_NULL_DATA) {
    gathering->is_null = true;
  } else {
    SQLLEN length = measure(data, stated, c_type, handle);
    if (length < 0) {
      outcome = SQL_ERROR;
    } else {
      buffer_append(&gathering->received, data, (size_t)length);
      outcome = gathering->received.failed ? fail_memory(handle) : SQL_SUCCESS;
    }
  }
  if (outcome == SQL_ERROR) {
    atomic_store(&((Statement *)handle)->awaiting_data, false);
    gathering_end(gathering);
  }
  return outcome;
}

SQLRETURN SQL_API SQLBindParameter(SQLHSTMT handle, SQLUSMALLINT number, SQLSMALLINT direction,
                                   SQLSMALLINT c_type, SQLSMALLINT sql_type, SQLULEN size,
                                   SQLSMALLINT digits, SQLPOINTER data, SQLLEN capacity,
                                   SQLLEN *length) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Statement *statement = handle;
  if (direction != SQL_PARAM_INPUT || !c_type_is_known(modern_type(c_type))) {
    return fail(handle, "HYC00",
                "The driver takes only input parameters, and no intervals or GUIDs.");
  }
  Binding *value = descriptor_binding(&statement->application_parameters, number, handle);
  Binding *type = value == NULL
                      ? NULL
                      : descriptor_binding(&statement->implementation_parameters, number, handle);
  if (type == NULL) {
    return SQL_ERROR;
  }
  *value = (Binding){.type = modern_type(c_type),
                     .data = data,
                     .capacity = capacity,
                     .indicator = length,
                     .octet_length = length};
  *type = (Binding){.type = modern_type(sql_type), .length = size, .scale = digits};
  return SQL_SUCCESS;
}

SQLRETURN SQL_API SQLNumParams(SQLHSTMT handle, SQLSMALLINT *count) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  if (count != NULL) {
    *count = ((Statement *)handle)->parameter_count;
  }
  return SQL_SUCCESS;
}

SQLRETURN SQL_API SQLDescribeParam(SQLHSTMT handle, SQLUSMALLINT number, SQLSMALLINT *type,
                                   SQLULEN *size, SQLSMALLINT *digits, SQLSMALLINT *nullable) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Statement *statement = handle;
  if (number < 1 || number > statement->parameter_count) {
    return fail(handle, "07009", "There is no parameter %d.", number);
  }
  statement->parameters_described = true;
  if (type != NULL) {
    *type = DESCRIBED_TYPE;
  }
  if (size != NULL) {
    *size = 0;
  }
  /* pyodbc cuts the fraction of a timestamp to this many digits. */
  if (digits != NULL) {
    *digits = DESCRIBED_DIGITS;
  }
  if (nullable != NULL) {
    *nullable = SQL_NULLABLE;
  }
  return SQL_SUCCESS;
}
