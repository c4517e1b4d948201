// RUN: verify --check-only pointer
// EXPECT: unsupported 4
#include <stdlib.h>
int main(void) { // => unknown
  return system("ls"); // => error unsupported
}
