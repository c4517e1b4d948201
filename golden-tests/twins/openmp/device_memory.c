#include <assert.h>

int main(void) {
  int cells[2] = {1, 2};
#pragma omp target data map(to : cells)
  {
#pragma omp target
    cells[1]++;
#pragma omp target update from(cells[EITHER(0, 1) : 1])
  }
  assert(cells[1] == 3); // assertion
}
