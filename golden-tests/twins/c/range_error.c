#include <assert.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
int main(void) {
  double large = exp(strtod(EITHER("7.1e2", "7.0e2"), NULL));
  assert(errno == 0); // assertion
}
