#include <assert.h>

int main(void) {
  int sum = 0, before[6], last = -1;
#pragma omp parallel for reduction(inscan, + : sum) lastprivate(conditional : last)
  for (int i = 0; i < 6; i++) {
    before[EITHER(i / 2, i)] = sum; // race
#pragma omp scan exclusive(sum)
    sum += i;
    if (i % 4 == 0) last = i;
  }
  assert(before[5] == 10 && sum == 15 && last == 4);
}
