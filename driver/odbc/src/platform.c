#include "platform.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/random.h>

struct Lock {
  pthread_mutex_t mutex;
};

Lock *lock_new(void) {
  Lock *lock = malloc(sizeof *lock);
  if (lock != NULL && pthread_mutex_init(&lock->mutex, NULL) != 0) {
    free(lock);
    return NULL;
  }
  return lock;
}

void lock_free(Lock *lock) {
  if (lock != NULL) {
    pthread_mutex_destroy(&lock->mutex);
    free(lock);
  }
}

void lock_acquire(Lock *lock) {
  pthread_mutex_lock(&lock->mutex);
}

void lock_release(Lock *lock) {
  pthread_mutex_unlock(&lock->mutex);
}

void platform_once(void (*function)(void)) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, function);
}

bool platform_random(unsigned char *bytes, size_t count) {
  return getentropy(bytes, count) == 0;
}
