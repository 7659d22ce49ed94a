/* The attributes of statements. Each is a number or a pointer, of a pointer's size. */
#include <string.h>

#include "handles.h"

enum { MAX_TIMEOUT = 999999999 };

_Static_assert(sizeof(SQLULEN) == sizeof(SQLPOINTER), "An attribute's value travels in a pointer.");

/* Attributes that can have only one value. */
static const struct {
  SQLINTEGER attribute;
  SQLULEN value;
} FIXED[] = {
    {SQL_ATTR_CURSOR_TYPE, SQL_CURSOR_FORWARD_ONLY},
    {SQL_ATTR_CURSOR_SCROLLABLE, SQL_NONSCROLLABLE},
    {SQL_ATTR_CURSOR_SENSITIVITY, SQL_INSENSITIVE},
    {SQL_ATTR_CONCURRENCY, SQL_CONCUR_READ_ONLY},
    {SQL_ATTR_ASYNC_ENABLE, SQL_ASYNC_ENABLE_OFF},
    {SQL_ATTR_USE_BOOKMARKS, SQL_UB_OFF},
    {SQL_ATTR_RETRIEVE_DATA, SQL_RD_ON},
    {SQL_ATTR_NOSCAN, SQL_NOSCAN_OFF},
    {SQL_ATTR_MAX_LENGTH, 0},
    {SQL_ATTR_METADATA_ID, SQL_FALSE},
    {SQL_ATTR_ENABLE_AUTO_IPD, SQL_FALSE},
    {SQL_ROWSET_SIZE, 1},
};

/* Where an attribute that can be set is kept, or NULL. */
static void *place_of(Statement *statement, SQLINTEGER attribute) {
  switch (attribute) {
    case SQL_ATTR_MAX_ROWS:
      return &statement->max_rows;
    case SQL_ATTR_QUERY_TIMEOUT:
      return &statement->timeout;
    case SQL_ATTR_ROW_ARRAY_SIZE:
      return &statement->application_rows.array_size;
    case SQL_ATTR_ROW_BIND_TYPE:
      return &statement->application_rows.bind_type;
    case SQL_ATTR_ROW_BIND_OFFSET_PTR:
      return &statement->application_rows.bind_offset;
    case SQL_ATTR_ROW_STATUS_PTR:
      return &statement->implementation_rows.statuses;
    case SQL_ATTR_ROWS_FETCHED_PTR:
      return &statement->implementation_rows.processed;
    case SQL_ATTR_PARAMSET_SIZE:
      return &statement->application_parameters.array_size;
    case SQL_ATTR_PARAM_BIND_TYPE:
      return &statement->application_parameters.bind_type;
    case SQL_ATTR_PARAM_BIND_OFFSET_PTR:
      return &statement->application_parameters.bind_offset;
    case SQL_ATTR_PARAM_OPERATION_PTR:
      return &statement->application_parameters.statuses;
    case SQL_ATTR_PARAM_STATUS_PTR:
      return &statement->implementation_parameters.statuses;
    case SQL_ATTR_PARAMS_PROCESSED_PTR:
      return &statement->implementation_parameters.processed;
    default:
      return NULL;
  }
}

/* The value of an attribute that cannot be set. False if there is no such attribute. */
static bool read_only_value(Statement *statement, SQLINTEGER attribute, SQLULEN *value) {
  switch (attribute) {
    case SQL_ATTR_APP_ROW_DESC:
      *value = (SQLULEN)&statement->application_rows;
      return true;
    case SQL_ATTR_APP_PARAM_DESC:
      *value = (SQLULEN)&statement->application_parameters;
      return true;
    case SQL_ATTR_IMP_ROW_DESC:
      *value = (SQLULEN)&statement->implementation_rows;
      return true;
    case SQL_ATTR_IMP_PARAM_DESC:
      *value = (SQLULEN)&statement->implementation_parameters;
      return true;
    case SQL_ATTR_ROW_NUMBER:
      *value = statement->result.row_number;
      return true;
    default:
      break;
  }
  for (size_t index = 0; index < COUNT_OF(FIXED); index++) {
    if (FIXED[index].attribute == attribute) {
      *value = FIXED[index].value;
      return true;
    }
  }
  return false;
}

static SQLRETURN fail_attribute(SQLHSTMT handle, SQLINTEGER attribute) {
  return fail(handle, "HYC00", "The driver does not have the statement attribute %d.",
              (int)attribute);
}

static SQLRETURN set_attribute(SQLHSTMT handle, SQLINTEGER attribute, SQLPOINTER value) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  bool is_size = attribute == SQL_ATTR_ROW_ARRAY_SIZE || attribute == SQL_ATTR_PARAMSET_SIZE;
  if ((is_size && value == NULL) ||
      (attribute == SQL_ATTR_QUERY_TIMEOUT && (SQLULEN)value > MAX_TIMEOUT)) {
    return fail(handle, "HY024", "The value is out of range for the statement attribute %d.",
                (int)attribute);
  }
  void *place = place_of(handle, attribute);
  if (place != NULL) {
    memcpy(place, &value, sizeof value);
    return SQL_SUCCESS;
  }
  SQLULEN only;
  if (!read_only_value(handle, attribute, &only)) {
    return fail_attribute(handle, attribute);
  }
  return (SQLULEN)value == only
             ? SQL_SUCCESS
             : warn(handle, "01S02", "The attribute keeps the one value that it can have.");
}

static SQLRETURN get_attribute(SQLHSTMT handle, SQLINTEGER attribute, SQLPOINTER value,
                               SQLINTEGER *length) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  SQLULEN only;
  const void *place = place_of(handle, attribute);
  if (place == NULL && !read_only_value(handle, attribute, &only)) {
    return fail_attribute(handle, attribute);
  }
  if (value != NULL) {
    memcpy(value, place != NULL ? place : &only, sizeof only);
  }
  if (length != NULL) {
    *length = sizeof only;
  }
  return SQL_SUCCESS;
}

SQLRETURN SQL_API SQLSetStmtAttr(SQLHSTMT handle, SQLINTEGER attribute, SQLPOINTER value,
                                 SQLINTEGER length) {
  (void)length;
  return set_attribute(handle, attribute, value);
}

SQLRETURN SQL_API SQLSetStmtAttrW(SQLHSTMT handle, SQLINTEGER attribute, SQLPOINTER value,
                                  SQLINTEGER length) {
  (void)length;
  return set_attribute(handle, attribute, value);
}

SQLRETURN SQL_API SQLGetStmtAttr(SQLHSTMT handle, SQLINTEGER attribute, SQLPOINTER value,
                                 SQLINTEGER capacity, SQLINTEGER *length) {
  (void)capacity;
  return get_attribute(handle, attribute, value, length);
}

SQLRETURN SQL_API SQLGetStmtAttrW(SQLHSTMT handle, SQLINTEGER attribute, SQLPOINTER value,
                                  SQLINTEGER capacity, SQLINTEGER *length) {
  (void)capacity;
  return get_attribute(handle, attribute, value, length);
}
