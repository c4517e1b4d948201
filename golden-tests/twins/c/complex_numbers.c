#include <assert.h>
#include <complex.h>

static double complex roots[] = { 1, I, -1 };

int main(void) {
  float complex z = 1 + 2 * I;
  z *= z;
  assert(z == -3 + 4 * I && cabs(z) == 5 && csqrt(z) == 1 + 2 * I && (int) z == -3 && sizeof z == 8);
  assert(z / roots[1] == 4 + 3 * I && !(roots[0] + roots[2]));
  assert(cimag(-conj(z)) == EITHER(-4, 4)); // assertion
}
