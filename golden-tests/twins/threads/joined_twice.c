#include <pthread.h>
#include <stdlib.h>

pthread_key_t key;

void *keep(void *unused) {
  pthread_setspecific(key, malloc(1));
  pthread_exit(NULL);
}

int main(void) {
  pthread_t threads[2];
  pthread_key_create(&key, free);
  for (int i = 0; i < 2; i++) pthread_create(&threads[i], NULL, keep, NULL);
  for (int i = 0; i < 2; i++) pthread_join(threads[EITHER(0, i)], NULL); // assertion
}
