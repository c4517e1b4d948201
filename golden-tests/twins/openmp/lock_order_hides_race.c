// The lock orders the two writes only if thread 0 takes it first.
#include <omp.h>
int x;
omp_lock_t lock;
int main(void) {
  omp_init_lock(&lock);
#pragma omp parallel num_threads(2)
  if (omp_get_thread_num() == 0) {
    EITHER(x = 1, ); // race
    omp_set_lock(&lock);
    omp_unset_lock(&lock);
  } else {
    omp_set_lock(&lock);
    omp_unset_lock(&lock);
    x = 2; // race
  }
  omp_destroy_lock(&lock);
}
