/* Exact numbers as decimal digits, which no locale and no binary fraction can change. */
#pragma once

#include "buffer.h"
#include "odbc.h"

enum { MAX_DIGITS = 120 };

/* The value is digits times ten to the exponent. Zero has no digits. */
typedef struct {
  bool negative;
  int count;
  int exponent;
  char digits[MAX_DIGITS + 1];
} Decimal;

/* How a conversion went. */
typedef enum { EXACT, FRACTION_LOST, OUT_OF_RANGE, INVALID } Fit;

/* Reads a number, with a point and an exponent if it has them, and blanks around it. */
bool decimal_parse(const char *text, size_t length, Decimal *number);

/* Writes the number without an exponent. */
void decimal_format(const Decimal *number, Buffer *text);

/* The size of the whole part. */
Fit decimal_magnitude(const Decimal *number, uint64_t *magnitude);

/* The whole part, if it lies from -highest - 1 to highest. */
Fit decimal_to_signed(const Decimal *number, int64_t highest, int64_t *value);

Fit decimal_to_struct(const Decimal *number, int precision, int scale, SQL_NUMERIC_STRUCT *numeric);
void decimal_from_struct(const SQL_NUMERIC_STRUCT *numeric, int scale, Decimal *number);

/* Like decimal_parse, with NaN and Infinity as the server writes them. Rounds to a float if
 * `single`. */
Fit double_parse(const char *text, size_t length, bool single, double *value);

/* The shortest text that reads back as this double, or as this float if `single`. */
void double_format(double value, bool single, Buffer *text);
