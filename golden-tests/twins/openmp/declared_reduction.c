#include <assert.h>

struct span { int low, high; };
static void widen(struct span *to, struct span by) {
  if (by.low < to->low) to->low = by.low;
  if (by.high > to->high) to->high = by.high;
}
#pragma omp declare reduction(cover : struct span : widen(&omp_out, omp_in)) initializer(omp_priv = EITHER({0}, omp_orig))

int main(void) {
  struct span all = {5, 5};
#pragma omp parallel for reduction(cover : all) default(none)
  for (int i = 3; i < 9; i++) widen(&all, (struct span) {i, i});
  assert(all.low == 3 && all.high == 8); // assertion
}
