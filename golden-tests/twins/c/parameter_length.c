#include <assert.h>
void first(int n, int a[EITHER(n++, n + 1)]) {
  assert(n == 1); // assertion
}
int main(void) {
  int a[2] = {0};
  first(1, a);
}
