#include <assert.h>

struct mode { unsigned ready : 1; int level : 3, : 0; long wide : 40; };
#pragma pack(push, 1)
struct tight { char tag; int count : 12; short after; };
#pragma pack(pop)
_Static_assert(sizeof(struct mode) == 16 && sizeof(struct tight) == 5, "");

int main(void) {
  struct mode now;
  now.level = 3;
  now.level++;
  assert(now.level == -4);
  EITHER(now.wide, now.ready) = 1;
  return now.ready + 1; // undefined
}
