#include <omp.h>
int main(void) {
#pragma omp parallel // deadlock
  if (omp_get_thread_num() < EITHER(1, 1000)) {
#pragma omp barrier // deadlock
  }
}
