/* Results whose rows the driver itself puts together. */
#pragma once

#include "handles.h"

/*
 * Opens the statement's cursor on these rows, and takes them over. They are NULL after an error.
 * The columns are names apart by blanks, each a string unless `:TYPE` follows it.
 */
SQLRETURN listing_open(Statement *statement, const char *columns, json_t *rows);

/* The listing of no rows. */
SQLRETURN listing_open_empty(SQLHSTMT handle, const char *columns);
