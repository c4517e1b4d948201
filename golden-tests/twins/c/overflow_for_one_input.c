#include <stdlib.h>
int main(void) {
  int x = rand();
  if (x < EITHER(1073741825, 1073741824)) x *= 2; // overflow
}
