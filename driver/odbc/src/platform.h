/* All that the driver needs of the operating system. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Lock Lock;

/* NULL without memory. */
Lock *lock_new(void);
void lock_free(Lock *lock);
void lock_acquire(Lock *lock);
void lock_release(Lock *lock);

/* Runs the function once in the life of the process. There can be only one such function. */
void platform_once(void (*function)(void));

/* Fills the bytes from the system's source of secrets. */
bool platform_random(unsigned char *bytes, size_t count);
