#include <assert.h>
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void *pass_through(void *unused) {
  pthread_mutex_lock(&lock);
  pthread_mutex_unlock(&lock);
  return NULL;
}

int main(void) {
  pthread_t other;
  pthread_create(&other, NULL, pass_through, NULL);
  if (pthread_mutex_trylock(&lock) == 0 || EITHER(1, 0)) pthread_mutex_unlock(&lock); // assertion
  pthread_join(other, NULL);
}
