#include <stdlib.h>

int main(void) {
  return 100 / (rand() + EITHER(-123456L, 1L)); // division
}
