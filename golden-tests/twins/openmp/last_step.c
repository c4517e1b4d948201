#include <limits.h>
int main(void) {
  int seen[3];
#pragma omp parallel for // overflow
  for (int i = INT_MAX - 2; i <= INT_MAX - EITHER(0, 1); i++) seen[INT_MAX - i] = 1;
}
