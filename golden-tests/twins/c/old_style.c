#include <assert.h>

static low(byte, scale) unsigned char byte; float scale; { return byte * scale; }
half();

main() {
  assert(low(258, 1.5) == 3);
  return half(EITHER(4, 4.0)); // cast
}

half(x) double x; { return x / 2; }
