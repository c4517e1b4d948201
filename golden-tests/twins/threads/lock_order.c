#include <pthread.h>

pthread_mutex_t locks[2] = { PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER };

void *take_both(void *first) {
  pthread_mutex_lock(&locks[first != NULL]);
  pthread_mutex_lock(&locks[first == NULL]); // deadlock
  pthread_mutex_unlock(&locks[0]);
  pthread_mutex_unlock(&locks[1]);
  return NULL;
}

int main(void) {
  pthread_t one, other;
  pthread_create(&one, NULL, take_both, NULL);
  pthread_create(&other, NULL, take_both, EITHER(locks, NULL));
  pthread_join(one, NULL);
  pthread_join(other, NULL);
}
