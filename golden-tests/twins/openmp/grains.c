#include <assert.h>
int main(void) {
  int done = 0, most[7];
#pragma omp parallel num_threads(2)
#pragma omp single
#pragma omp taskloop firstprivate(done) grainsize(3)
  for (int i = 0; i < 7; i++) most[i] = ++done;
  assert(most[2] == 3);
  assert(most[3] == EITHER(1, 1 || most[3] == 4)); // assertion
}
