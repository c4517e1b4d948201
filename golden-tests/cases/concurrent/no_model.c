// RUN: verify --check-only pointer
// EXPECT: unsupported 4
#include <stdio.h>
int main(void) { // => unknown
  return getchar(); // => error unsupported
}
