#include <stdio.h>
int main(void) {
  printf(EITHER("%*d %s", "%*f %s"), 5, 1.5, "m"); // cast
}
