#include "buffer.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static bool reserve(Buffer *buffer, size_t count) {
  if (buffer->failed || count >= SIZE_MAX / 4 - buffer->length) {
    return false;
  }
  size_t needed = buffer->length + count + 1;
  if (buffer->bytes != NULL && needed <= buffer->capacity) {
    return true;
  }
  char *bytes = realloc(buffer->bytes, needed * 2);
  if (bytes == NULL) {
    return false;
  }
  buffer->bytes = bytes;
  buffer->capacity = needed * 2;
  return true;
}

void buffer_append(Buffer *buffer, const void *bytes, size_t count) {
  if (!reserve(buffer, count)) {
    buffer->failed = true;
    return;
  }
  if (count > 0) {
    memcpy(buffer->bytes + buffer->length, bytes, count);
  }
  buffer->length += count;
  buffer->bytes[buffer->length] = '\0';
}

void buffer_append_text(Buffer *buffer, const char *text) {
  buffer_append(buffer, text, strlen(text));
}

void buffer_append_byte(Buffer *buffer, unsigned byte) {
  unsigned char value = (unsigned char)byte;
  buffer_append(buffer, &value, 1);
}

const char *buffer_text(const Buffer *buffer) {
  return buffer->length == 0 ? "" : buffer->bytes;
}

void buffer_clear(Buffer *buffer) {
  buffer->length = 0;
  buffer->failed = false;
}

void buffer_free(Buffer *buffer) {
  free(buffer->bytes);
  *buffer = (Buffer){0};
}
