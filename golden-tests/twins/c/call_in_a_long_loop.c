// By then the loop runs as compiled code, with its callees in it. The sum is gcc's.
#include <assert.h>
#include <stdlib.h>
int cells[100], calls;
static void swap(int *a, int *b) { int kept = *a; *a = *b; *b = kept; calls++; }
static int divisor(int a, int b) { while (b != 0) { int rest = a % b; a = b; b = rest; } return a; }
static double half(double x) { return x / 2; }
static int share(int *total, int parts) {
  *total += 1;
  return *total / parts; // division
}
int main(void) {
  int total = 0;
  long sum = 0;
  for (int i = 0; i < 100; i++) cells[i] = i;
  for (int i = 0; i < 20000; i++) {
    swap(&cells[i % 100], &cells[i % 77]);
    sum += divisor(i, 360) + half(cells[i % 100]) + abs(50 - i);
    sum += share(&total, EITHER(19990, 20000) - i);
  }
  assert(calls == 20000 && total == 20000 && sum == 199866839);
}
