#include "descriptor.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "result.h"

Binding *descriptor_binding(Descriptor *descriptor, int number, Diagnostics *diagnostics) {
  if (number < 1 || number > SHRT_MAX) {
    fail(diagnostics, "07009", "Columns and parameters count from 1. There are no bookmarks.");
    return NULL;
  }
  if (number > descriptor->count) {
    Binding *bindings = realloc(descriptor->bindings, (size_t)number * sizeof *bindings);
    if (bindings == NULL) {
      fail_memory(diagnostics);
      return NULL;
    }
    descriptor->bindings = bindings;
    while (descriptor->count < number) {
      bindings[descriptor->count++] = (Binding){.type = SQL_C_DEFAULT};
    }
  }
  return &descriptor->bindings[number - 1];
}

static void *shifted(void *start, const Descriptor *descriptor, size_t element_size,
                     SQLULEN index) {
  if (start == NULL) {
    return NULL;
  }
  SQLLEN offset = descriptor->bind_offset == NULL ? 0 : *descriptor->bind_offset;
  size_t stride =
      descriptor->bind_type == SQL_BIND_BY_COLUMN ? element_size : descriptor->bind_type;
  /* With an offset, the application may have bound any number rather than a true pointer. */
  return (void *)((uintptr_t)start + (uintptr_t)offset + index * stride);
}

Binding descriptor_element(const Descriptor *descriptor, Binding binding, SQLSMALLINT default_type,
                           SQLULEN index) {
  if (binding.type == SQL_C_DEFAULT) {
    binding.type = default_type;
  }
  size_t size = c_type_size(binding.type);
  binding.data =
      shifted(binding.data, descriptor, size != 0 ? size : (size_t)binding.capacity, index);
  binding.indicator = shifted(binding.indicator, descriptor, sizeof(SQLLEN), index);
  binding.octet_length = shifted(binding.octet_length, descriptor, sizeof(SQLLEN), index);
  return binding;
}

void descriptor_free(Descriptor *descriptor) {
  free(descriptor->bindings);
  diagnostics_clear(&descriptor->diagnostics);
}

static bool describes_result(const Descriptor *descriptor) {
  return descriptor == &descriptor->statement->implementation_rows;
}

/* A field, and how large it is. */
typedef struct {
  void *place;
  size_t size;
} Slot;

#define SLOT(field) ((Slot){(void *)&(field), sizeof(field)})

static Slot header_slot(Descriptor *descriptor, SQLSMALLINT field) {
  switch (field) {
    case SQL_DESC_ARRAY_SIZE:
      return SLOT(descriptor->array_size);
    case SQL_DESC_ARRAY_STATUS_PTR:
      return SLOT(descriptor->statuses);
    case SQL_DESC_BIND_OFFSET_PTR:
      return SLOT(descriptor->bind_offset);
    case SQL_DESC_ROWS_PROCESSED_PTR:
      return SLOT(descriptor->processed);
    default:
      return (Slot){0};
  }
}

static Slot binding_slot(Binding *binding, SQLSMALLINT field) {
  switch (field) {
    case SQL_DESC_TYPE:
    case SQL_DESC_CONCISE_TYPE:
      return SLOT(binding->type);
    case SQL_DESC_PRECISION:
      return SLOT(binding->precision);
    case SQL_DESC_SCALE:
      return SLOT(binding->scale);
    case SQL_DESC_LENGTH:
      return SLOT(binding->length);
    case SQL_DESC_DATA_PTR:
      return SLOT(binding->data);
    case SQL_DESC_OCTET_LENGTH:
      return SLOT(binding->capacity);
    case SQL_DESC_INDICATOR_PTR:
      return SLOT(binding->indicator);
    case SQL_DESC_OCTET_LENGTH_PTR:
      return SLOT(binding->octet_length);
    default:
      return (Slot){0};
  }
}

/* Every field is as large as a pointer, or else a SQLSMALLINT. */
static SQLRETURN assign(Slot slot, SQLPOINTER value) {
  SQLSMALLINT small = (SQLSMALLINT)(intptr_t)value;
  memcpy(slot.place, slot.size == sizeof small ? (void *)&small : (void *)&value, slot.size);
  return SQL_SUCCESS;
}

static SQLRETURN fail_field(Descriptor *descriptor, SQLSMALLINT field) {
  return fail(&descriptor->diagnostics, "HY091",
              "The driver does not have the descriptor field %d.", field);
}

static SQLRETURN set_binding_field(Descriptor *descriptor, SQLSMALLINT number, SQLSMALLINT field,
                                   SQLPOINTER value) {
  Binding *binding = descriptor_binding(descriptor, number, &descriptor->diagnostics);
  if (binding == NULL) {
    return SQL_ERROR;
  }
  if (field == SQL_DESC_DATETIME_INTERVAL_CODE) {
    binding->type = (SQLSMALLINT)(SQL_TYPE_DATE - SQL_CODE_DATE + (intptr_t)value);
    return SQL_SUCCESS;
  }
  Slot slot = binding_slot(binding, field);
  if (slot.place == NULL) {
    return fail_field(descriptor, field);
  }
  assign(slot, value);
  binding->type = modern_type(binding->type);
  binding->has_scale |= field == SQL_DESC_SCALE;
  return SQL_SUCCESS;
}

static SQLRETURN set_field(SQLHDESC handle, SQLSMALLINT number, SQLSMALLINT field,
                           SQLPOINTER value) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Descriptor *descriptor = handle;
  Slot slot = header_slot(descriptor, field);
  if (slot.place != NULL) {
    return assign(slot, value);
  }
  if (describes_result(descriptor)) {
    return fail(handle, "HY016", "The description of a result cannot be changed.");
  }
  if (field == SQL_DESC_BIND_TYPE) {
    descriptor->bind_type = (SQLULEN)value;
    return SQL_SUCCESS;
  }
  if (field != SQL_DESC_COUNT) {
    return set_binding_field(descriptor, number, field, value);
  }
  SQLSMALLINT count = (SQLSMALLINT)(intptr_t)value;
  if (count != 0 && descriptor_binding(descriptor, count, handle) == NULL) {
    return SQL_ERROR;
  }
  descriptor->count = count;
  return SQL_SUCCESS;
}

static SQLRETURN give(Slot slot, SQLPOINTER value) {
  if (value != NULL) {
    memcpy(value, slot.place, slot.size);
  }
  return SQL_SUCCESS;
}

static SQLRETURN get_column_field(Descriptor *descriptor, SQLSMALLINT number, SQLSMALLINT field,
                                  TextOut out) {
  FieldValue value = column_field(descriptor->statement,
                                  &descriptor->statement->result.columns[number - 1], field);
  if (!value.known) {
    return fail_field(descriptor, field);
  }
  if (value.text != NULL) {
    return text_write(value.text, out, &descriptor->diagnostics);
  }
  SQLSMALLINT small = (SQLSMALLINT)value.number;
  SQLINTEGER medium = (SQLINTEGER)value.number;
  switch (field) {
    case SQL_DESC_LENGTH:
    case SQL_DESC_OCTET_LENGTH:
    case SQL_DESC_DISPLAY_SIZE:
      return give(SLOT(value.number), out.start);
    case SQL_DESC_AUTO_UNIQUE_VALUE:
    case SQL_DESC_CASE_SENSITIVE:
    case SQL_DESC_NUM_PREC_RADIX:
      return give(SLOT(medium), out.start);
    default:
      return give(SLOT(small), out.start);
  }
}

static SQLRETURN get_field(SQLHDESC handle, SQLSMALLINT number, SQLSMALLINT field, TextOut out) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Descriptor *descriptor = handle;
  SQLSMALLINT count =
      (SQLSMALLINT)(describes_result(descriptor) ? descriptor->statement->result.column_count
                                                 : descriptor->count);
  SQLSMALLINT allocation = SQL_DESC_ALLOC_AUTO;
  SQLINTEGER bind_type = (SQLINTEGER)descriptor->bind_type;
  switch (field) {
    case SQL_DESC_COUNT:
      return give(SLOT(count), out.start);
    case SQL_DESC_ALLOC_TYPE:
      return give(SLOT(allocation), out.start);
    case SQL_DESC_BIND_TYPE:
      return give(SLOT(bind_type), out.start);
    default:
      break;
  }
  Slot slot = header_slot(descriptor, field);
  if (slot.place != NULL) {
    return give(slot, out.start);
  }
  if (number < 1 || number > count) {
    return number < 1 ? fail(handle, "07009", "Records count from 1.") : SQL_NO_DATA;
  }
  if (describes_result(descriptor)) {
    return get_column_field(descriptor, number, field, out);
  }
  slot = binding_slot(&descriptor->bindings[number - 1], field);
  return slot.place == NULL ? fail_field(descriptor, field) : give(slot, out.start);
}

SQLRETURN SQL_API SQLSetDescField(SQLHDESC handle, SQLSMALLINT number, SQLSMALLINT field,
                                  SQLPOINTER value, SQLINTEGER length) {
  (void)length;
  return set_field(handle, number, field, value);
}

SQLRETURN SQL_API SQLSetDescFieldW(SQLHDESC handle, SQLSMALLINT number, SQLSMALLINT field,
                                   SQLPOINTER value, SQLINTEGER length) {
  (void)length;
  return set_field(handle, number, field, value);
}

SQLRETURN SQL_API SQLGetDescField(SQLHDESC handle, SQLSMALLINT number, SQLSMALLINT field,
                                  SQLPOINTER value, SQLINTEGER capacity, SQLINTEGER *length) {
  return get_field(handle, number, field, (TextOut){value, capacity, NARROW, NULL, length});
}

SQLRETURN SQL_API SQLGetDescFieldW(SQLHDESC handle, SQLSMALLINT number, SQLSMALLINT field,
                                   SQLPOINTER value, SQLINTEGER capacity, SQLINTEGER *length) {
  return get_field(handle, number, field, (TextOut){value, capacity, WIDE_IN_BYTES, NULL, length});
}
