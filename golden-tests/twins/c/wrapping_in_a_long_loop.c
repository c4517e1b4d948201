// The values are gcc's, and most laps run as compiled code.
#include <assert.h>
int main(void) {
  unsigned h = 1;
  unsigned long wide = 14695981039346656037ul;
  signed char c = 0;
  float f = 0;
  for (int i = 0; i < 100000; i++) {
    h = (h * 2654435761u - 1013904223u) ^ (h >> 7) ^ (h << 29);
    c += h % 251;
    f = f / 3 + (short) h;
    if (i % 64 == 0) wide = (wide ^ h) * 1099511628211ul;
  }
  assert(h == 1075952967u + EITHER(1, 0) && c == -64 && (int) f == -10437 && wide == 4221798154042568143ul); // assertion
}
