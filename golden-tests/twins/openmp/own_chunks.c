// Chunks of a static loop go round the team in order.
#include <omp.h>
int a[24];
int main(void) {
  int chunk = EITHER(2, 1);
#pragma omp parallel
  {
    for (int i = omp_get_thread_num(); i < 24; i += omp_get_num_threads()) a[i] = i; // race
#pragma omp for private(chunk) schedule(static, chunk)
    for (int i = 0; i < 24; i++) a[i]++; // race
  }
}
