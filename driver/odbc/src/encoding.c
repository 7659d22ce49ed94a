#include "encoding.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

enum {
  HIGH_SURROGATE = 0xD800,
  LOW_SURROGATE = 0xDC00,
  SURROGATE_MASK = 0xFC00,
  BEYOND_BMP = 0x10000
};

static const char BASE64[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
static const char HEX[] = "0123456789ABCDEF";

static void append_unit(Buffer *units, uint32_t value) {
  uint16_t unit = (uint16_t)value;
  buffer_append(units, &unit, sizeof unit);
}

static uint32_t unit_at(const void *units, size_t index) {
  uint16_t unit;
  memcpy(&unit, (const char *)units + index * sizeof unit, sizeof unit);
  return unit;
}

void utf8_to_utf16(const char *text, size_t length, Buffer *units) {
  for (size_t at = 0; at < length;) {
    uint32_t code = (unsigned char)text[at++];
    int following = (code >= 0xC0) + (code >= 0xE0) + (code >= 0xF0);
    if (following > 0) {
      code &= 0x3FU >> following;
    }
    for (; following > 0 && at < length; following--) {
      code = code << 6 | ((unsigned char)text[at++] & 0x3FU);
    }
    if (code >= BEYOND_BMP) {
      append_unit(units, HIGH_SURROGATE + ((code - BEYOND_BMP) >> 10));
      code = LOW_SURROGATE + (code & 0x3FF);
    }
    append_unit(units, code);
  }
}

void utf16_to_utf8(const void *units, size_t count, Buffer *text) {
  static const unsigned LEADS[] = {0x00, 0xC0, 0xE0, 0xF0};
  for (size_t at = 0; at < count; at++) {
    uint32_t code = unit_at(units, at);
    if ((code & SURROGATE_MASK) == HIGH_SURROGATE && at + 1 < count &&
        (unit_at(units, at + 1) & SURROGATE_MASK) == LOW_SURROGATE) {
      code = BEYOND_BMP + ((code - HIGH_SURROGATE) << 10) + (unit_at(units, ++at) - LOW_SURROGATE);
    }
    int following = (code >= 0x80) + (code >= 0x800) + (code >= BEYOND_BMP);
    buffer_append_byte(text, LEADS[following] | code >> (6 * following));
    while (following-- > 0) {
      buffer_append_byte(text, 0x80 | (code >> (6 * following) & 0x3F));
    }
  }
}

size_t utf16_length(const void *units) {
  size_t count = 0;
  while (unit_at(units, count) != 0) {
    count++;
  }
  return count;
}

void base64_encode(const char *bytes, size_t count, Buffer *text) {
  for (size_t at = 0; at < count; at += 3) {
    size_t taken = count - at < 3 ? count - at : 3;
    uint32_t group = 0;
    for (size_t index = 0; index < taken; index++) {
      group |= (uint32_t)(unsigned char)bytes[at + index] << (16 - 8 * index);
    }
    for (size_t index = 0; index < 4; index++) {
      buffer_append(text, index <= taken ? &BASE64[group >> (18 - 6 * index) & 0x3F] : "=", 1);
    }
  }
}

/* Reads digits of `width` bits each, up to the end or to Base64's padding. */
static bool decode(const char *text, size_t length, const char *digits, int width, Buffer *bytes) {
  uint32_t bits = 0;
  int held = 0;
  for (size_t at = 0; at < length && !(digits == BASE64 && text[at] == '='); at++) {
    int letter = (unsigned char)text[at];
    const char *digit =
        memchr(digits, digits == HEX ? toupper(letter) : letter, (size_t)1 << width);
    if (digit == NULL) {
      return false;
    }
    bits = bits << width | (uint32_t)(digit - digits);
    held += width;
    if (held >= 8) {
      held -= 8;
      buffer_append_byte(bytes, bits >> held & 0xFF);
    }
  }
  return true;
}

bool base64_decode(const char *text, size_t length, Buffer *bytes) {
  return decode(text, length, BASE64, 6, bytes);
}

void hex_encode(const char *bytes, size_t count, Buffer *text) {
  for (size_t at = 0; at < count; at++) {
    buffer_append(text, &HEX[(unsigned char)bytes[at] >> 4], 1);
    buffer_append(text, &HEX[bytes[at] & 0xF], 1);
  }
}

bool hex_decode(const char *text, size_t length, Buffer *bytes) {
  return length % 2 == 0 && decode(text, length, HEX, 4, bytes);
}
