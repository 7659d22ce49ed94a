/* What the driver says of itself and of the server's SQL. */
#pragma once

#include "text.h"

#define CATALOG "spark_catalog"

typedef struct {
  SQLUSMALLINT type;
  /* The size of a number, or zero for a string. */
  SQLSMALLINT size;
  SQLUINTEGER number;
  const char *text;
} Fact;

/* NULL unless the answer is the same on every connection. */
const Fact *fact_find(SQLUSMALLINT type);
