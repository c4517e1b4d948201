#include <omp.h>
int a[64];
int main(void) {
#pragma omp parallel for schedule(dynamic)
  for (int i = 0; i < 60; i++) a[i == 12 || i == EITHER(24, 12) ? 63 : omp_get_thread_num()]++; // race
}
