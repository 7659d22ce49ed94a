/* Gathers the values of a statement's parameters, for one set or an array of them. */
#pragma once

#include "handles.h"

SQLRETURN gathering_begin(Statement *statement);

/*
 * Reads the values that are bound, up to one that the application gives at execution. Then it
 * returns SQL_NEED_DATA, and the application's own token for that value.
 */
SQLRETURN gathering_continue(Statement *statement, SQLPOINTER *token);

/* Tells the application, for each set, how the one write went. */
void gathering_report(Statement *statement, SQLRETURN outcome);

void gathering_end(Gathering *gathering);
