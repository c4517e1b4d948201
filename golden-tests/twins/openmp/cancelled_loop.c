#include <assert.h>

int main(void) {
  int seen[4] = {0};
#pragma omp parallel
#pragma omp for
  for (int i = 0; i < 4; i++) {
#pragma omp cancel for if (i == EITHER(1, 4))
    seen[i] = 1;
  }
  assert(seen[1]); // assertion
}
