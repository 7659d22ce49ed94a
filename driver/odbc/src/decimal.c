#include "decimal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_EXPONENT = 1000, MAX_PRECISION = 38 };

static bool is_digit(const char *at, const char *end) {
  return at < end && *at >= '0' && *at <= '9';
}

static bool take_sign(const char **at, const char *end) {
  bool has_sign = *at < end && (**at == '-' || **at == '+');
  return has_sign && *(*at)++ == '-';
}

/* Returns where the digits end, or NULL if there are none or too many. */
static const char *take_digits(const char *at, const char *end, Decimal *number) {
  bool in_fraction = false;
  bool any = false;
  for (; is_digit(at, end) || (at < end && *at == '.' && !in_fraction); at++) {
    if (*at == '.') {
      in_fraction = true;
      continue;
    }
    if (number->count == MAX_DIGITS || number->exponent == -MAX_EXPONENT) {
      return NULL;
    }
    any = true;
    number->exponent -= in_fraction;
    if (number->count > 0 || *at != '0') {
      number->digits[number->count++] = *at;
    }
  }
  return any ? at : NULL;
}

bool decimal_parse(const char *text, size_t length, Decimal *number) {
  const char *at = text;
  const char *end = text + length;
  while (at < end && *at == ' ') {
    at++;
  }
  while (at < end && end[-1] == ' ') {
    end--;
  }
  *number = (Decimal){.negative = take_sign(&at, end)};
  at = take_digits(at, end, number);
  if (at != NULL && at < end && (*at == 'e' || *at == 'E')) {
    at++;
    int sign = take_sign(&at, end) ? -1 : 1;
    if (!is_digit(at, end)) {
      return false;
    }
    int power = 0;
    while (is_digit(at, end) && power < MAX_EXPONENT) {
      power = power * 10 + (*at++ - '0');
    }
    number->exponent += sign * power;
  }
  return at == end;
}

/* The digit that counts ten to this power. */
static unsigned digit_at(const Decimal *number, int power) {
  int index = number->count - 1 - (power - number->exponent);
  return index < 0 || index >= number->count ? 0 : (unsigned)(number->digits[index] - '0');
}

static int highest_power(const Decimal *number) {
  return number->count == 0 ? -MAX_EXPONENT : number->count - 1 + number->exponent;
}

static Fit fit_down_to(const Decimal *number, int lowest_power) {
  for (int power = number->exponent; power < lowest_power; power++) {
    if (digit_at(number, power) != 0) {
      return FRACTION_LOST;
    }
  }
  return EXACT;
}

void decimal_format(const Decimal *number, Buffer *text) {
  buffer_append_text(text, number->negative && number->count > 0 ? "-" : "");
  int first = highest_power(number) > 0 ? highest_power(number) : 0;
  for (int power = first; power >= 0 || power >= number->exponent; power--) {
    buffer_append_text(text, power == -1 ? "." : "");
    buffer_append_byte(text, '0' + digit_at(number, power));
  }
}

Fit decimal_magnitude(const Decimal *number, uint64_t *magnitude) {
  *magnitude = 0;
  for (int power = highest_power(number); power >= 0; power--) {
    unsigned digit = digit_at(number, power);
    if (*magnitude > (UINT64_MAX - digit) / 10) {
      return OUT_OF_RANGE;
    }
    *magnitude = *magnitude * 10 + digit;
  }
  return fit_down_to(number, 0);
}

Fit decimal_to_signed(const Decimal *number, int64_t highest, int64_t *value) {
  uint64_t magnitude;
  Fit fit = decimal_magnitude(number, &magnitude);
  if (fit == OUT_OF_RANGE || magnitude > (uint64_t)highest + number->negative) {
    return OUT_OF_RANGE;
  }
  *value = number->negative && magnitude > 0 ? -(int64_t)(magnitude - 1) - 1 : (int64_t)magnitude;
  return fit;
}

Fit decimal_to_struct(const Decimal *number, int precision, int scale,
                      SQL_NUMERIC_STRUCT *numeric) {
  if (precision > MAX_PRECISION || highest_power(number) + scale >= precision) {
    return OUT_OF_RANGE;
  }
  *numeric = (SQL_NUMERIC_STRUCT){.precision = (SQLCHAR)precision,
                                  .scale = (SQLSCHAR)scale,
                                  .sign = !number->negative || number->count == 0};
  for (int power = highest_power(number); power >= -scale; power--) {
    unsigned carry = digit_at(number, power);
    for (int index = 0; index < SQL_MAX_NUMERIC_LEN; index++) {
      carry += numeric->val[index] * 10U;
      numeric->val[index] = (SQLCHAR)carry;
      carry >>= 8;
    }
  }
  return fit_down_to(number, -scale);
}

void decimal_from_struct(const SQL_NUMERIC_STRUCT *numeric, int scale, Decimal *number) {
  SQLCHAR rest[SQL_MAX_NUMERIC_LEN];
  memcpy(rest, numeric->val, sizeof rest);
  char digits[MAX_PRECISION + 1];
  for (size_t place = sizeof digits; place-- > 0;) {
    unsigned remainder = 0;
    for (size_t index = sizeof rest; index-- > 0;) {
      unsigned part = remainder << 8 | rest[index];
      rest[index] = (SQLCHAR)(part / 10);
      remainder = part % 10;
    }
    digits[place] = (char)('0' + remainder);
  }
  decimal_parse(digits, sizeof digits, number);
  number->negative = numeric->sign == 0;
  number->exponent = -scale;
}

Fit double_parse(const char *text, size_t length, bool single, double *value) {
  static const struct {
    const char *text;
    double value;
  } SPECIALS[] = {{"NaN", NAN}, {"Infinity", INFINITY}, {"-Infinity", -INFINITY}};
  for (size_t index = 0; index < COUNT_OF(SPECIALS); index++) {
    if (length == strlen(SPECIALS[index].text) && memcmp(text, SPECIALS[index].text, length) == 0) {
      *value = SPECIALS[index].value;
      return EXACT;
    }
  }
  Decimal number;
  if (!decimal_parse(text, length, &number)) {
    return INVALID;
  }
  /* Without a point, since strtod expects the locale's. */
  char plain[MAX_DIGITS + 20];
  snprintf(plain, sizeof plain, "%s0%se%d", number.negative ? "-" : "", number.digits,
           number.exponent);
  *value = single ? strtof(plain, NULL) : strtod(plain, NULL);
  return isinf(*value) ? OUT_OF_RANGE : EXACT;
}

void double_format(double value, bool single, Buffer *text) {
  if (!isfinite(value)) {
    const char *infinity = value > 0 ? "Infinity" : "-Infinity";
    buffer_append_text(text, isnan(value) ? "NaN" : infinity);
    return;
  }
  char local[48];
  for (int digits = single ? 6 : 15; digits <= 17; digits++) {
    snprintf(local, sizeof local, "%.*g", digits, value);
    if (single ? strtof(local, NULL) == (float)value : strtod(local, NULL) == value) {
      break;
    }
  }
  /* Whatever else stands between the digits is the locale's point. */
  size_t whole = strspn(local, "+-e0123456789");
  buffer_append(text, local, whole);
  if (local[whole] != '\0') {
    buffer_append_text(text, ".");
    buffer_append_text(text, local + whole + strcspn(local + whole, "0123456789"));
  }
}
