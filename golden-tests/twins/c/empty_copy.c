#include <string.h>
int main(void) {
  char to[1], from[1] = {0};
  char *source = EITHER(0, from + 1);
  memcpy(to, source, 0); // pointer
}
