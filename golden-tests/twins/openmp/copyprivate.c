#include <assert.h>
int main(void) {
#pragma omp parallel
  {
    int x = 0;
#pragma omp single EITHER(, copyprivate(x))
    x = 7;
    assert(x == 7); // assertion
  }
}
