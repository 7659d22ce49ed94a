/* Converts the value of a parameter to Avatica's JSON. */
#pragma once

#include "handles.h"

/*
 * The value in `bytes`, of the binding's C type, as a value of the SQL type. With SQL_UNKNOWN_TYPE
 * it keeps the type that it has. NULL after an error.
 */
json_t *argument_to_json(const char *bytes, size_t length, Binding binding, SQLSMALLINT sql_type,
                         Diagnostics *diagnostics);

json_t *argument_null(void);
