/* Dates and times as text. */
#pragma once

#include "buffer.h"
#include "decimal.h"

typedef struct {
  SQL_TIMESTAMP_STRUCT fields;
  bool has_date;
  bool has_time;
} Datetime;

/* Reads a date, a time of day, or both. A year that is not of four digits is out of range. */
Fit datetime_parse(const char *text, size_t length, Datetime *datetime);

/* Writes the parts that it has, valid or not. */
void datetime_format(const Datetime *datetime, Buffer *text);

bool datetime_is_midnight(const Datetime *datetime);

/* Days since 1970-01-01, in the proleptic Gregorian calendar. */
int64_t datetime_epoch_day(const Datetime *datetime);
