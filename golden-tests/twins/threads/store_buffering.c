#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

atomic_int wants[2], entered;

void *enter(void *side) {
  atomic_store_explicit(&wants[side != NULL], 1, memory_order_release);
  atomic_thread_fence(EITHER(memory_order_acq_rel, memory_order_seq_cst));
  if (!atomic_load_explicit(&wants[side == NULL], memory_order_acquire)) entered++;
  return NULL;
}

int main(void) {
  pthread_t other;
  pthread_create(&other, NULL, enter, wants);
  enter(NULL);
  pthread_join(other, NULL);
  assert(entered < 2); // assertion
}
