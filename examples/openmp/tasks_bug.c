/* The halves are added before the wait for them. */
#include <assert.h>

long sum(const int *a, int n) {
  if (n == 1) return a[0];
  long low = 0, high = 0;
#pragma omp task shared(low)
  low = sum(a, n / 2);
#pragma omp task shared(high)
  high = sum(a + n / 2, n - n / 2);
  long total = low + high;
#pragma omp taskwait
  return total;
}

int main(void) {
  int a[100];
  for (int i = 0; i < 100; i++) a[i] = i;
#pragma omp parallel
#pragma omp single
  assert(sum(a, 100) == 4950);
}
