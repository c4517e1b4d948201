#include <assert.h>
int x;
int main(void) {
#pragma omp parallel for ordered
  for (int i = 0; i < 8; i++) {
    EITHER(, _Pragma("omp ordered"))
    x = 2 * x + i % 2; // race
  }
  assert(x == 85);
}
