#include <pthread.h>

pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
pthread_barrier_t start;
pthread_once_t once = PTHREAD_ONCE_INIT;
_Thread_local int own;
int count;

void reset(void) { count = 0; }

void *add(void *unused) {
  pthread_once(&once, reset);
  pthread_barrier_wait(&start);
  EITHER(pthread_rwlock_rdlock, pthread_rwlock_wrlock)(&lock);
  count += ++own; // race
  pthread_rwlock_unlock(&lock);
  return NULL;
}

int main(void) {
  pthread_t other;
  pthread_barrier_init(&start, NULL, 2);
  pthread_create(&other, NULL, add, NULL);
  add(NULL);
  pthread_join(other, NULL);
  return 1 / (count == 2);
}
