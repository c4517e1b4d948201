#include <assert.h>
#include <threads.h>

mtx_t lock;
cnd_t changed;
int is_ready;

int await(void *unused) {
  mtx_lock(&lock);
  EITHER(if, while) (!is_ready) cnd_wait(&changed, &lock);
  assert(is_ready); // assertion
  return mtx_unlock(&lock) + 7;
}

int main(void) {
  thrd_t waiter;
  int result;
  mtx_init(&lock, mtx_plain);
  cnd_init(&changed);
  thrd_create(&waiter, await, NULL);
  mtx_lock(&lock);
  is_ready = 1;
  cnd_signal(&changed);
  mtx_unlock(&lock);
  thrd_join(waiter, &result);
  assert(result == 7);
}
