#include <assert.h>

$input unsigned word;

int main(void) {
  const char *from = "xy", *to;
  for (int i = 0; i < sizeof from; i++) ((char *) &to)[i] = ((char *) &from)[i];
  assert(to[1] == 'y');
  unsigned mixed = word ^ 0x5a5a;
  assert((((unsigned char *) &mixed)[1] ^ 0x5a) == (word >> EITHER(16, 8) & 255)); // assertion
}
