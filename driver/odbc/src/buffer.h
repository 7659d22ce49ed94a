/* Bytes that grow. A zeroed buffer is empty. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  char *bytes;
  size_t length;
  size_t capacity;
  /* Memory ran out. Later appends do nothing, so a caller checks once, at the end. */
  bool failed;
} Buffer;

void buffer_append(Buffer *buffer, const void *bytes, size_t count);
void buffer_append_text(Buffer *buffer, const char *text);
void buffer_append_byte(Buffer *buffer, unsigned byte);

/* The content, which a NUL always follows. */
const char *buffer_text(const Buffer *buffer);

/* Empties the buffer and keeps its memory. */
void buffer_clear(Buffer *buffer);
void buffer_free(Buffer *buffer);
