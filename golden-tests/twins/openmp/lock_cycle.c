// A team of two deals the first and the third section to one thread by default.
#include <omp.h>
omp_lock_t a, b;
void both(omp_lock_t *first, omp_lock_t *second) {
  omp_set_lock(first);
  omp_set_lock(second); // deadlock
  omp_unset_lock(second);
  omp_unset_lock(first);
}
int main(void) {
  omp_init_lock(&a);
  omp_init_lock(&b);
#pragma omp parallel sections num_threads(2)
  {
#pragma omp section
    both(&a, &b);
#pragma omp section
    ;
#pragma omp section
    EITHER(both(&b, &a), both(&a, &b));
  }
}
