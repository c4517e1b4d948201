#include <assert.h>
#include <time.h>
int main(void) {
  struct timespec before, after;
  clock_gettime(CLOCK_MONOTONIC, &before);
  clock_gettime(CLOCK_MONOTONIC, &after);
  assert(EITHER(after.tv_sec - before.tv_sec < 86400 * 365, after.tv_sec >= before.tv_sec)); // assertion
}
