#include <assert.h>
#include <stdlib.h>
#include <time.h>
int main(void) {
  clock_t start = clock();
  int digit = 10.0 * rand() / (RAND_MAX + 1.0);
  assert(0 <= digit && digit <= 9);
  assert(clock() >= start + EITHER(1, 0)); // assertion
}
