#include <assert.h>

int main(void) {
  int grid[4][4] = {0}, order[4], next = 0;
#pragma omp parallel for collapse(2)
  for (int row = 0; row < 4; row++)
    for (int column = 0; column <= row; column++) grid[EITHER(0, row)][column]++; // race
  assert(grid[3][3] == 1 && grid[2][3] == 0);
#pragma omp tile sizes(2, 1)
  for (int row = 0; row < 2; row++)
    for (int column = 0; column < 2; column++) order[next++] = 2 * row + column;
  assert(order[1] == 2);
}
