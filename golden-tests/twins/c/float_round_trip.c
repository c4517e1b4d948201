#include <assert.h>
#include <stdlib.h>
int main(void) {
  int count = rand() % 32 + EITHER(16777200, 16777100);
  float kept = count;
  assert((int) kept == count); // assertion
}
