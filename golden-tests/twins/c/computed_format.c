#include <stdio.h>
int main(void) {
  const char *format = EITHER("%d", "%ld");
  printf(format, 1L); // cast
}
