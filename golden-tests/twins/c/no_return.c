#include <stdlib.h>
_Noreturn void stop(int code) {
  if (code != EITHER(0, 1)) exit(0);
} // undefined
int main(void) { stop(0); }
