#include <assert.h>
#include <limits.h>
int main(void) {
  int sum = 0, most = 3;
#pragma omp parallel for reduction(max : most) EITHER(shared(sum), reduction(+ : sum))
  for (int i = 1; i <= 10; i++) {
    sum += i; // race
    assert(most == INT_MIN || most < i);
    if (i > most) most = i;
  }
  assert(sum == 55 && most == 10);
}
