#include <assert.h>
#include <omp.h>
int main(void) {
  EITHER(, omp_set_nested(1));
#pragma omp parallel num_threads(2)
#pragma omp parallel num_threads(3)
  assert(omp_get_num_threads() == 3); // assertion
}
