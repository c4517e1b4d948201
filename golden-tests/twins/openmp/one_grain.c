#include <assert.h>
int main(void) {
  int used = 0, last = 0;
#pragma omp parallel num_threads(2)
#pragma omp single
#pragma omp taskloop firstprivate(used) lastprivate(last) EITHER(, num_tasks(4))
  for (int i = 0; i < 4; i++) {
    assert(used++ == 0); // assertion
    last = i;
  }
  assert(last == 3);
}
