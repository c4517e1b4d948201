#include <assert.h>
typedef struct { int x; } metres;
typedef struct { int x; } feet;
#define KIND(x) _Generic(x, char: 1, signed char: 2, char *: 3, const char *: 4, metres: 5, feet: 6, long double: 7, default: 0)
int main(void) {
  const struct { char text[2]; } box = { "a" };
  const signed char small = 0;
  feet height = { 0 };
  assert(KIND(small) == 2 && KIND("a") == 3 && KIND(height) == 6 && KIND(1.0L) == 7 && KIND((volatile char *) 0) == 0);
  assert(KIND(box.text) == EITHER(3, 4)); // assertion
}
