#include <pthread.h>

int flag, count;

void *add(void *unused) {
  while (!__atomic_compare_exchange_n(&flag, &(int) { 0 }, 1, 1, __ATOMIC_ACQUIRE, __ATOMIC_RELAXED));
  count++; // race
  __atomic_store_n(&flag, 0, EITHER(__ATOMIC_RELAXED, __ATOMIC_RELEASE));
  return NULL;
}

int main(void) {
  pthread_t other;
  pthread_create(&other, NULL, add, NULL);
  add(NULL);
  pthread_join(other, NULL);
}
