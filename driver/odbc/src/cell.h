/* Converts a value of a result to the C type that the application asks for. */
#pragma once

#include "handles.h"

/* Writes the value, or of a long one the next piece. `target` has its true C type and pointers. */
SQLRETURN cell_write(const json_t *cell, Shape shape, Binding target, Pieces *pieces,
                     Diagnostics *diagnostics);

/* Makes the pieces start anew, for a value of this column. */
void pieces_restart(Pieces *pieces, SQLUSMALLINT column, SQLSMALLINT c_type);
