#include <stdlib.h>
int main(void) {
  int *p = calloc(2, sizeof(int)), *q = realloc(p, 4 * sizeof(int));
  EITHER(p, q)[1]++; // pointer
  free(q);
}
