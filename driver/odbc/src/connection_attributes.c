/* The attributes of environments and connections. */
#include "info.h"
#include "protocol.h"

static SQLRETURN fail_attribute(SQLHANDLE handle, SQLINTEGER attribute) {
  return fail(handle, "HYC00", "The driver does not have the attribute %d.", (int)attribute);
}

static SQLRETURN give(SQLPOINTER place, SQLULEN value) {
  if (place != NULL) {
    *(SQLUINTEGER *)place = (SQLUINTEGER)value;
  }
  return SQL_SUCCESS;
}

SQLRETURN SQL_API SQLSetEnvAttr(SQLHENV handle, SQLINTEGER attribute, SQLPOINTER value,
                                SQLINTEGER length) {
  (void)length;
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  if (attribute == SQL_ATTR_ODBC_VERSION) {
    ((Environment *)handle)->odbc_version = (SQLINTEGER)(intptr_t)value;
    return SQL_SUCCESS;
  }
  return attribute == SQL_ATTR_OUTPUT_NTS && value != NULL ? SQL_SUCCESS
                                                           : fail_attribute(handle, attribute);
}

SQLRETURN SQL_API SQLGetEnvAttr(SQLHENV handle, SQLINTEGER attribute, SQLPOINTER value,
                                SQLINTEGER capacity, SQLINTEGER *length) {
  (void)capacity;
  (void)length;
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  switch (attribute) {
    case SQL_ATTR_ODBC_VERSION:
      return give(value, (SQLULEN)((Environment *)handle)->odbc_version);
    case SQL_ATTR_OUTPUT_NTS:
      return give(value, SQL_TRUE);
    default:
      return fail_attribute(handle, attribute);
  }
}

static SQLRETURN set_auto_commit(Connection *connection, bool wanted) {
  bool changes = connection->auto_commit != wanted;
  /* So that a later rollback does not answer for what was written before. */
  if (changes && connection->http != NULL &&
      protocol_end_transaction(connection, "commit") == SQL_ERROR) {
    return SQL_ERROR;
  }
  connection->auto_commit = wanted;
  return SQL_SUCCESS;
}

static SQLRETURN set_catalog(Connection *connection, TextIn name) {
  Buffer text = {0};
  SQLRETURN outcome = text_read(name, &text, &connection->diagnostics);
  if (text.length > 0 && !text_matches(buffer_text(&text), CATALOG)) {
    outcome = fail(&connection->diagnostics, "3D000", "The one catalog is %s.", CATALOG);
  }
  buffer_free(&text);
  return outcome;
}

static SQLRETURN set_attribute(SQLHDBC handle, SQLINTEGER attribute, SQLPOINTER value,
                               SQLINTEGER length, Width width) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Connection *connection = handle;
  SQLUINTEGER number = (SQLUINTEGER)(uintptr_t)value;
  switch (attribute) {
    case SQL_ATTR_AUTOCOMMIT:
      return set_auto_commit(connection, number == SQL_AUTOCOMMIT_ON);
    case SQL_ATTR_LOGIN_TIMEOUT:
      connection->login_timeout = number;
      return SQL_SUCCESS;
    case SQL_ATTR_CONNECTION_TIMEOUT:
      connection->reply_timeout = number;
      return SQL_SUCCESS;
    case SQL_ATTR_CURRENT_CATALOG:
      return set_catalog(connection, (TextIn){value, length, width});
    /* Hints, which change nothing. */
    case SQL_ATTR_ACCESS_MODE:
    case SQL_ATTR_QUIET_MODE:
    case SQL_ATTR_PACKET_SIZE:
      return SQL_SUCCESS;
    case SQL_ATTR_TXN_ISOLATION:
      return warn(handle, "01S02", "Each statement is a transaction of its own.");
    case SQL_ATTR_ASYNC_ENABLE:
    case SQL_ATTR_METADATA_ID:
      return number == 0 ? SQL_SUCCESS : fail_attribute(handle, attribute);
    default:
      return fail_attribute(handle, attribute);
  }
}

static SQLRETURN get_attribute(SQLHDBC handle, SQLINTEGER attribute, TextOut out) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  const Connection *connection = handle;
  switch (attribute) {
    case SQL_ATTR_AUTOCOMMIT:
      return give(out.start, connection->auto_commit);
    case SQL_ATTR_LOGIN_TIMEOUT:
      return give(out.start, connection->login_timeout);
    case SQL_ATTR_CONNECTION_TIMEOUT:
      return give(out.start, connection->reply_timeout);
    case SQL_ATTR_CONNECTION_DEAD:
      return give(out.start, connection->http == NULL || connection->lost);
    case SQL_ATTR_CURRENT_CATALOG:
      return text_write(CATALOG, out, handle);
    case SQL_ATTR_ACCESS_MODE:
    case SQL_ATTR_TXN_ISOLATION:
    case SQL_ATTR_ASYNC_ENABLE:
    case SQL_ATTR_AUTO_IPD:
    case SQL_ATTR_METADATA_ID:
      return give(out.start, 0);
    default:
      return fail_attribute(handle, attribute);
  }
}

SQLRETURN SQL_API SQLSetConnectAttr(SQLHDBC handle, SQLINTEGER attribute, SQLPOINTER value,
                                    SQLINTEGER length) {
  return set_attribute(handle, attribute, value, length, NARROW);
}

SQLRETURN SQL_API SQLSetConnectAttrW(SQLHDBC handle, SQLINTEGER attribute, SQLPOINTER value,
                                     SQLINTEGER length) {
  return set_attribute(handle, attribute, value, length, WIDE_IN_BYTES);
}

SQLRETURN SQL_API SQLGetConnectAttr(SQLHDBC handle, SQLINTEGER attribute, SQLPOINTER value,
                                    SQLINTEGER capacity, SQLINTEGER *length) {
  return get_attribute(handle, attribute, (TextOut){value, capacity, NARROW, NULL, length});
}

SQLRETURN SQL_API SQLGetConnectAttrW(SQLHDBC handle, SQLINTEGER attribute, SQLPOINTER value,
                                     SQLINTEGER capacity, SQLINTEGER *length) {
  return get_attribute(handle, attribute, (TextOut){value, capacity, WIDE_IN_BYTES, NULL, length});
}
