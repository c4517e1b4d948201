// Both orders of the critical sections reach the same values, and only one of them orders the accesses to x.
#include <omp.h>
int x, flag, count, seen;
void pass(void) {
#pragma omp critical
  {}
  for (int i = 0; i < 2; i++) {
#pragma omp atomic
    count++;
  }
}
int main(void) {
#pragma omp parallel num_threads(2)
  if (omp_get_thread_num() == 1) {
    x = 1; // race
    pass();
#pragma omp atomic write EITHER(relaxed, seq_cst)
    flag = 1;
  } else {
    pass();
#pragma omp atomic read acquire
    seen = flag;
    if (seen) seen = x; // race
  }
}
