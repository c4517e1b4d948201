#include <assert.h>
#include <tgmath.h>

int main(void) {
  float narrow = 2;
  assert(sizeof(pow(narrow, narrow)) == sizeof(float) && sizeof(pow(narrow, 2)) == sizeof(double));
  assert(fabs(CMPLX(3, 4)) == 5 && cimag(sqrt(CMPLX(-4, 0))) > 1.9 && fmax(1, narrow) == 2 && ldexp(narrow, 2) == 8);
  assert(sqrt(EITHER(narrow, 2)) == sqrt(2.0)); // assertion
}
