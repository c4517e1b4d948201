#include <pthread.h>

int main(void) {
  pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
  pthread_mutex_lock(&lock);
  pthread_mutex_lock(&lock);
  for (int i = 0; i < EITHER(1, 2); i++) pthread_mutex_unlock(&lock);
  pthread_mutex_destroy(&lock); // assertion
}
