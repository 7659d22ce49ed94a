#include "datetime.h"

#include <stdio.h>

enum { FRACTION_DIGITS = 9, DAYS_BEFORE_1970 = 719468, DAYS_IN_400_YEARS = 146097 };

typedef struct {
  const char *at;
  const char *end;
} Scanner;

static bool take(Scanner *scanner, char letter) {
  bool found = scanner->at < scanner->end && *scanner->at == letter;
  scanner->at += found;
  return found;
}

/* Reads up to `most` digits, and returns how many there were. */
static int take_number(Scanner *scanner, int most, unsigned *number) {
  int count = 0;
  for (*number = 0;
       count < most && scanner->at < scanner->end && *scanner->at >= '0' && *scanner->at <= '9';
       count++) {
    *number = *number * 10 + (unsigned)(*scanner->at++ - '0');
  }
  return count;
}

static bool take_field(Scanner *scanner, unsigned lowest, unsigned highest, SQLUSMALLINT *field) {
  unsigned number;
  bool found = take_number(scanner, 2, &number) > 0;
  *field = (SQLUSMALLINT)number;
  return found && number >= lowest && number <= highest;
}

static unsigned days_in_month(int year, unsigned month) {
  static const unsigned DAYS[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
  return DAYS[month - 1] + (month == 2 && leap);
}

static bool take_date(Scanner *scanner, SQL_TIMESTAMP_STRUCT *fields) {
  unsigned year;
  bool found = take_number(scanner, 4, &year) == 4;
  fields->year = (SQLSMALLINT)year;
  return found && take(scanner, '-') && take_field(scanner, 1, 12, &fields->month) &&
         take(scanner, '-') &&
         take_field(scanner, 1, days_in_month(fields->year, fields->month), &fields->day);
}

static bool take_time(Scanner *scanner, SQL_TIMESTAMP_STRUCT *fields) {
  if (!(take_field(scanner, 0, 23, &fields->hour) && take(scanner, ':') &&
        take_field(scanner, 0, 59, &fields->minute) && take(scanner, ':') &&
        take_field(scanner, 0, 59, &fields->second))) {
    return false;
  }
  if (take(scanner, '.')) {
    unsigned fraction;
    for (int digits = take_number(scanner, FRACTION_DIGITS, &fraction); digits < FRACTION_DIGITS;
         digits++) {
      fraction *= 10;
    }
    fields->fraction = fraction;
  }
  return true;
}

static void skip_blanks(Scanner *scanner) {
  while (take(scanner, ' ')) {
  }
}

Fit datetime_parse(const char *text, size_t length, Datetime *datetime) {
  Scanner scanner = {text, text + length};
  *datetime = (Datetime){0};
  skip_blanks(&scanner);
  if (take(&scanner, '+') || take(&scanner, '-')) {
    return OUT_OF_RANGE;
  }
  Scanner start = scanner;
  SQL_TIMESTAMP_STRUCT date = {0};
  datetime->has_date = take_date(&scanner, &date);
  if (datetime->has_date) {
    datetime->fields = date;
    take(&scanner, 'T');
    skip_blanks(&scanner);
  } else {
    scanner = start;
  }
  datetime->has_time = !datetime->has_date || scanner.at < scanner.end;
  if (datetime->has_time && !take_time(&scanner, &datetime->fields)) {
    return INVALID;
  }
  skip_blanks(&scanner);
  return scanner.at == scanner.end ? EXACT : INVALID;
}

void datetime_format(const Datetime *datetime, Buffer *text) {
  const SQL_TIMESTAMP_STRUCT *fields = &datetime->fields;
  char part[32];
  if (datetime->has_date) {
    snprintf(part, sizeof part, "%04d-%02d-%02d", fields->year, fields->month, fields->day);
    buffer_append_text(text, part);
  }
  if (datetime->has_time) {
    snprintf(part, sizeof part, " %02d:%02d:%02d", fields->hour, fields->minute, fields->second);
    buffer_append_text(text, part + !datetime->has_date);
  }
  if (fields->fraction != 0) {
    bool in_micros = fields->fraction % 1000 == 0;
    snprintf(part, sizeof part, ".%0*lu", in_micros ? 6 : FRACTION_DIGITS,
             (unsigned long)fields->fraction / (in_micros ? 1000 : 1));
    buffer_append_text(text, part);
  }
}

bool datetime_is_midnight(const Datetime *datetime) {
  const SQL_TIMESTAMP_STRUCT *fields = &datetime->fields;
  return fields->hour == 0 && fields->minute == 0 && fields->second == 0 && fields->fraction == 0;
}

int64_t datetime_epoch_day(const Datetime *datetime) {
  /* Years start in March here, so a leap day comes last, and 400 years late, so none is negative.
   */
  int64_t month = (datetime->fields.month + 9) % 12;
  int64_t year = datetime->fields.year + 400 - month / 10;
  int64_t days = year * 365 + year / 4 - year / 100 + year / 400 + (month * 306 + 5) / 10;
  return days + datetime->fields.day - 1 - DAYS_IN_400_YEARS - DAYS_BEFORE_1970;
}
