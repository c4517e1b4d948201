/* Each point becomes the mean of its neighbours, which are read from another array. */
#include <stdio.h>

#define N 1000

int main(void) {
  double old[N], next[N], total = 0;
  for (int i = 0; i < N; i++) old[i] = i % 7;

#pragma omp parallel for reduction(+ : total)
  for (int i = 1; i < N - 1; i++) {
    next[i] = (old[i - 1] + old[i + 1]) / 2;
    total += next[i];
  }

  printf("%.1f\n", total);
}
