#include <assert.h>
int main(void) {
  int n = 3, i = 0;
  int rows[2][EITHER(n, 3)];
  (void) sizeof rows[i++];
  assert(i == 0); // assertion
}
