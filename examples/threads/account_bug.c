#include <assert.h>
#include <pthread.h>

pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
int balance;

void *deposit(void *unused) {
  pthread_mutex_lock(&guard);
  balance += 10;
  pthread_mutex_unlock(&guard);
  return NULL;
}

int main(void) {
  pthread_t teller;
  pthread_create(&teller, NULL, deposit, NULL);
  balance -= 3; // This needs the lock too.
  pthread_join(teller, NULL);
  assert(balance == 7);
}
