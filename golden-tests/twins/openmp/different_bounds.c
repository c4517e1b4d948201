#include <omp.h>
int main(void) {
#pragma omp parallel
  {
    int n = 4 + EITHER(omp_get_thread_num(), 0);
#pragma omp for // deadlock
    for (int i = 0; i < n; i++) {}
  }
}
