#include <pthread.h>

pthread_mutex_t outer = PTHREAD_MUTEX_INITIALIZER, inner = PTHREAD_MUTEX_INITIALIZER;

void *idle(void *unused) { return NULL; }

void *work(void *unused) {
  pthread_mutex_t *first = EITHER(&inner, &outer), *second = EITHER(&outer, &inner);
  pthread_mutex_lock(first);
  pthread_mutex_lock(second); // deadlock
  pthread_mutex_unlock(second);
  pthread_mutex_unlock(first);
  return NULL;
}

int main(void) {
  pthread_t early, late;
  pthread_create(&early, NULL, idle, NULL);
  pthread_mutex_lock(&outer);
  pthread_create(&late, NULL, work, NULL);
  pthread_mutex_lock(&inner);
  pthread_mutex_unlock(&inner);
  pthread_mutex_unlock(&outer);
}
