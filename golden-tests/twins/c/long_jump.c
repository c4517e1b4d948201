#include <setjmp.h>

static jmp_buf rescue;

static void give_up(int depth) {
  if (depth == 0) longjmp(rescue, 0); // pointer
  give_up(depth - 1);
}

static int guarded(void) {
  if (setjmp(rescue) == 1) return 0;
  EITHER(, give_up(3));
  return 1;
}

int main(void) {
  if (guarded()) give_up(1);
}
