/* Conversions between UTF-8, UTF-16, Base64 and hexadecimal. Each appends to a buffer. */
#pragma once

#include "buffer.h"

/* The text must be valid UTF-8. */
void utf8_to_utf16(const char *text, size_t length, Buffer *units);

/* The units need not be aligned. A lone surrogate gives bytes that are not valid UTF-8. */
void utf16_to_utf8(const void *units, size_t count, Buffer *text);

/* The number of 16-bit units before the first zero. */
size_t utf16_length(const void *units);

void base64_encode(const char *bytes, size_t count, Buffer *text);
bool base64_decode(const char *text, size_t length, Buffer *bytes);
void hex_encode(const char *bytes, size_t count, Buffer *text);
bool hex_decode(const char *text, size_t length, Buffer *bytes);
