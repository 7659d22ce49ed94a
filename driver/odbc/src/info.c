#include "info.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "protocol.h"

enum { ODBC2_FUNCTIONS = 100 };

static const SQLUSMALLINT FUNCTIONS[] = {
    SQL_API_SQLALLOCHANDLE,    SQL_API_SQLBINDCOL,          SQL_API_SQLBINDPARAMETER,
    SQL_API_SQLCANCEL,         SQL_API_SQLCLOSECURSOR,      SQL_API_SQLCOLATTRIBUTE,
    SQL_API_SQLCOLUMNS,        SQL_API_SQLCONNECT,          SQL_API_SQLDESCRIBECOL,
    SQL_API_SQLDESCRIBEPARAM,  SQL_API_SQLDISCONNECT,       SQL_API_SQLDRIVERCONNECT,
    SQL_API_SQLENDTRAN,        SQL_API_SQLEXECDIRECT,       SQL_API_SQLEXECUTE,
    SQL_API_SQLFETCH,          SQL_API_SQLFETCHSCROLL,      SQL_API_SQLFOREIGNKEYS,
    SQL_API_SQLFREEHANDLE,     SQL_API_SQLFREESTMT,         SQL_API_SQLGETCONNECTATTR,
    SQL_API_SQLGETDATA,        SQL_API_SQLGETDESCFIELD,     SQL_API_SQLGETDIAGFIELD,
    SQL_API_SQLGETDIAGREC,     SQL_API_SQLGETENVATTR,       SQL_API_SQLGETFUNCTIONS,
    SQL_API_SQLGETINFO,        SQL_API_SQLGETSTMTATTR,      SQL_API_SQLGETTYPEINFO,
    SQL_API_SQLMORERESULTS,    SQL_API_SQLNATIVESQL,        SQL_API_SQLNUMPARAMS,
    SQL_API_SQLNUMRESULTCOLS,  SQL_API_SQLPARAMDATA,        SQL_API_SQLPREPARE,
    SQL_API_SQLPRIMARYKEYS,    SQL_API_SQLPROCEDURECOLUMNS, SQL_API_SQLPROCEDURES,
    SQL_API_SQLPUTDATA,        SQL_API_SQLROWCOUNT,         SQL_API_SQLSETCONNECTATTR,
    SQL_API_SQLSETDESCFIELD,   SQL_API_SQLSETENVATTR,       SQL_API_SQLSETSTMTATTR,
    SQL_API_SQLSPECIALCOLUMNS, SQL_API_SQLSTATISTICS,       SQL_API_SQLTABLES,
};

typedef SQLRETURN (*Writer)(const char *text, TextOut out, Diagnostics *diagnostics);

/* ODBC wants ##.##.#### first, and applications parse it. */
static SQLRETURN write_version(const char *release, TextOut out, Diagnostics *diagnostics) {
  unsigned long parts[3];
  const char *at = release;
  for (size_t index = 0; index < COUNT_OF(parts); index++) {
    char *end;
    parts[index] = strtoul(at, &end, 10);
    at = end + (*end == '.');
  }
  char version[128];
  snprintf(version, sizeof version, "%02lu.%02lu.%04lu %s", parts[0], parts[1], parts[2], release);
  return text_write(version, out, diagnostics);
}

static SQLRETURN server_property(Connection *connection, const char *name, Writer writer,
                                 TextOut out) {
  if (connection->http == NULL) {
    return fail(&connection->diagnostics, "08003", "The connection is not open.");
  }
  json_t *reply =
      protocol_call(connection, "databaseProperties", json_object(), &connection->diagnostics);
  if (reply == NULL) {
    return SQL_ERROR;
  }
  SQLRETURN outcome =
      writer(json_text(json_object_get(reply, "map"), name, ""), out, &connection->diagnostics);
  json_decref(reply);
  return outcome;
}

static SQLRETURN give_fact(const Fact *fact, TextOut out, Diagnostics *diagnostics) {
  if (fact->text != NULL) {
    return text_write(fact->text, out, diagnostics);
  }
  SQLUSMALLINT small = (SQLUSMALLINT)fact->number;
  if (out.start != NULL) {
    memcpy(out.start, fact->size == sizeof small ? (const void *)&small : &fact->number,
           (size_t)fact->size);
  }
  if (out.short_length != NULL) {
    *out.short_length = fact->size;
  }
  return SQL_SUCCESS;
}

static SQLRETURN get_info(SQLHDBC handle, SQLUSMALLINT type, TextOut out) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Connection *connection = handle;
  switch (type) {
    case SQL_DATA_SOURCE_NAME:
      return text_write(settings_get(&connection->settings, KEY_DSN), out, handle);
    case SQL_SERVER_NAME:
      return text_write(settings_get(&connection->settings, KEY_HOST), out, handle);
    case SQL_USER_NAME:
      return text_write(settings_get(&connection->settings, KEY_USER), out, handle);
    case SQL_DBMS_VER:
      return server_property(connection, "GET_DATABASE_PRODUCT_VERSION", write_version, out);
    case SQL_KEYWORDS:
      return server_property(connection, "GET_S_Q_L_KEYWORDS", text_write, out);
    default:
      break;
  }
  const Fact *fact = fact_find(type);
  if (fact == NULL) {
    return fail(handle, "HY096", "The driver has no information of the type %d.", type);
  }
  return give_fact(fact, out, handle);
}

SQLRETURN SQL_API SQLGetInfo(SQLHDBC handle, SQLUSMALLINT type, SQLPOINTER value,
                             SQLSMALLINT capacity, SQLSMALLINT *length) {
  return get_info(handle, type, (TextOut){value, capacity, NARROW, length, NULL});
}

SQLRETURN SQL_API SQLGetInfoW(SQLHDBC handle, SQLUSMALLINT type, SQLPOINTER value,
                              SQLSMALLINT capacity, SQLSMALLINT *length) {
  return get_info(handle, type, (TextOut){value, capacity, WIDE_IN_BYTES, length, NULL});
}

SQLRETURN SQL_API SQLGetFunctions(SQLHDBC handle, SQLUSMALLINT asked, SQLUSMALLINT *answer) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  size_t answers = asked == SQL_API_ALL_FUNCTIONS ? ODBC2_FUNCTIONS : 1;
  memset(answer, 0,
         (asked == SQL_API_ODBC3_ALL_FUNCTIONS ? SQL_API_ODBC3_ALL_FUNCTIONS_SIZE : answers) *
             sizeof *answer);
  for (size_t index = 0; index < COUNT_OF(FUNCTIONS); index++) {
    SQLUSMALLINT function = FUNCTIONS[index];
    if (asked == SQL_API_ODBC3_ALL_FUNCTIONS) {
      answer[function >> 4] |= (SQLUSMALLINT)(1U << (function & 0xF));
    } else if (asked == SQL_API_ALL_FUNCTIONS && function < ODBC2_FUNCTIONS) {
      answer[function] = SQL_TRUE;
    } else if (asked == function) {
      *answer = SQL_TRUE;
    }
  }
  return SQL_SUCCESS;
}
