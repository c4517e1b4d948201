#include <omp.h>
int x;
int main(void) {
#pragma omp parallel
  if (omp_get_thread_num() <= EITHER(1, 0)) x++; // race
#pragma omp parallel
  if (omp_get_thread_num() == 1) x++;
}
