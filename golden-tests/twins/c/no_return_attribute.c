#include <stdlib.h>
void stop(int code) __attribute__((noreturn));
void apply(void (*last)(int) __attribute__((noreturn)), int code) { if (code) last(code); }
void stop(int code) {
  if (code == EITHER(1, 2)) return; // undefined
  exit(0);
}
int main(void) {
  apply(stop, 0);
  apply(stop, 1);
}
