#include <omp.h>
int a[64];
int main(void) {
#pragma omp parallel
  {
#pragma omp master
    a[1] = 1;
#pragma omp single
    a[omp_get_thread_num() + EITHER(0, 2)] = 2; // race
  }
}
