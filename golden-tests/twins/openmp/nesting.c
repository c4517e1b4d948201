#include <omp.h>
int a[64];
int main(void) {
  omp_set_max_active_levels(EITHER(2, 1));
#pragma omp parallel num_threads(2)
  {
    int me = omp_get_thread_num();
#pragma omp parallel
    a[me]++; // race
  }
}
