/* A statement's columns, and the cursor that walks its rows frame by frame. */
#pragma once

#include "handles.h"

/* Takes the columns from the `columns` of an Avatica signature. */
SQLRETURN result_describe(Statement *statement, json_t *columns);

/* Opens the cursor on an Avatica frame. */
SQLRETURN result_open(Statement *statement, const json_t *frame);

/* Moves to the next row, and fetches the next frame when it is due. SQL_NO_DATA at the end. */
SQLRETURN result_advance(Statement *statement);

/* NULL after an error. Columns count from 1. */
const Column *result_column(Statement *statement, int number, Diagnostics *diagnostics);

/* Drops the rows and keeps the columns. */
void result_close(Result *result);
void result_free(Result *result);
