#include <omp.h>
int data, flag;
int main(void) {
#pragma omp parallel num_threads(2)
  if (omp_get_thread_num() == 0) {
    data = 42;
#pragma omp flush
#pragma omp atomic write
    flag = 1;
  } else {
    for (int seen = 0; !seen;) {
#pragma omp atomic read
      seen = flag;
    }
    EITHER(, _Pragma("omp flush"))
    data++; // race
  }
}
