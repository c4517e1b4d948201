#include <alloca.h>
#include <assert.h>
#include <stddef.h>

struct row { int count; short cells[]; } row = { 2, { [0 ... 1] = 7 } };
char padding[offsetof(struct row, cells[1])];

int main(void) {
  __auto_type letters = L"ab";
  int *scratch = alloca(2 * sizeof(int));
  switch (letters[1]) {
    case 'a' ... 'c': assert((0 ?: row.cells[1]) + sizeof padding == 13); break;
    default: assert(0);
  }
  scratch[EITHER(2, 1)] = 0; // bounds
}
