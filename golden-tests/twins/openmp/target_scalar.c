#include <assert.h>
int g;
int main(void) {
#pragma omp target EITHER(, map(tofrom : g))
  g = 1;
  assert(g == 1); // assertion
}
