#include <assert.h>
#include <omp.h>
int main(void) {
  int members = 0;
  omp_set_dynamic(EITHER(1, 0));
#pragma omp parallel num_threads(3) reduction(+ : members)
  members++;
  assert(members == 3); // assertion
}
