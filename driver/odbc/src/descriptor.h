/* The bindings of columns and parameters. */
#pragma once

#include "handles.h"
#include "text.h"

/* The binding of this number, from 1, made if it is new. NULL after an error. */
Binding *descriptor_binding(Descriptor *descriptor, int number, Diagnostics *diagnostics);

/* A binding with its pointers moved to one row or set of an array, and with its true C type. */
Binding descriptor_element(const Descriptor *descriptor, Binding binding, SQLSMALLINT default_type,
                           SQLULEN index);

void descriptor_free(Descriptor *descriptor);

/* A field of a result's column: a string if `text` is set, and else a number. */
typedef struct {
  bool known;
  const char *text;
  SQLLEN number;
} FieldValue;

/* An application of ODBC 2 knows dates and timestamps by other numbers. */
SQLSMALLINT concise_type(const Statement *statement, const Type *type);

FieldValue column_field(const Statement *statement, const Column *column, SQLSMALLINT field);
