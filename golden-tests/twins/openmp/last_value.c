#include <assert.h>
int main(void) {
  int x = 0;
#pragma omp parallel for EITHER(shared(x), lastprivate(x))
  for (int i = 0; i < 50; i++) x = i; // race
  assert(x == 49);
}
