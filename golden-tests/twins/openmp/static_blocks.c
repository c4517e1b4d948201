// A prefix sum that relies on each thread having one block.
#include <assert.h>
#include <omp.h>
int a[12], sums[65];
int main(void) {
#pragma omp parallel
  {
    int me = omp_get_thread_num(), sum = 0, before = 0;
#pragma omp for schedule(EITHER(dynamic, static))
    for (int i = 0; i < 12; i++) a[i] = ++sum;
    sums[me] = sum;
#pragma omp barrier
    for (int other = 0; other < me; other++) before += sums[other];
#pragma omp for schedule(static)
    for (int i = 0; i < 12; i++) a[i] += before;
  }
  for (int i = 0; i < 12; i++) assert(a[i] == i + 1); // assertion
}
