/* Smoothing in place reads neighbours that other iterations write. */
#include <stdio.h>

#define N 1000

int main(void) {
  double a[N], total = 0;
  for (int i = 0; i < N; i++) a[i] = i % 7;

#pragma omp parallel for reduction(+ : total)
  for (int i = 1; i < N - 1; i++) {
    a[i] = (a[i - 1] + a[i + 1]) / 2;
    total += a[i];
  }

  printf("%.1f\n", total);
}
