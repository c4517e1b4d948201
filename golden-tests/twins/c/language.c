// Each value here is the one that gcc gives.
#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define GLUE(a, b) a##b
#define TEXT(...) #__VA_ARGS__
enum colour { RED = 3, GREEN, BLUE = GREEN * 2 };
struct point { char tag; double x; int tail[2]; };
union word { unsigned whole; unsigned char bytes[4]; };
static int sum(int count, ...) {
  va_list rest;
  va_start(rest, count);
  int total = 0;
  while (count--) total += va_arg(rest, int);
  va_end(rest);
  return total;
}
static int ascending(const void *a, const void *b) { return *(const int *) a - *(const int *) b; }
static struct point moved(struct point p) { p.x += 1; return p; }
static int trace(int n, int m[n][n]) { return n == 0 ? 0 : m[0][0] + m[n - 1][n - 1]; }
static int duff(int n) {
  int steps = 0;
  switch (n % 3) {
    case 0: do { steps++;
    case 2: steps++;
    case 1: steps++; } while ((n -= 3) > 0);
  }
  return steps;
}
int main(void) {
  assert(-7 / 2 == -3 && -7 % 2 == -1 && -8 >> 1 == -4 && (-1 < 1u) == 0 && (unsigned char) 300 == 44);
  assert((signed char) 200 == -56 && 0u - 1 == 4294967295 && (0xF0 ^ ~0) == -241 && (int) -2.9 == -2);
  assert(0.1 + 0.2 != 0.3 && (float) 0.1 != 0.1 && 18446744073709551615ul / 10 == 1844674407370955161);
  assert(BLUE == 8 && sizeof(struct point) == 24 && GLUE(1, 2) == 12 && strcmp(TEXT(a,  "b"), "a, \"b\"") == 0);
  struct point p = {.x = 1.5, .tail[1] = 4}, q = moved(p);
  assert(p.x == 1.5 && q.x == 2.5 && q.tag == 0 && q.tail[1] == 4);
  union word w = {0x01020304};
  assert(w.bytes[0] == 4);
  int n = 3, m[n][n], a[] = {5, 1, 4};
  m[0][0] = 2, m[2][2] = 9;
  qsort(a, 3, sizeof *a, ascending);
  assert(trace(n, m) == 11 && a[0] == 1 && 2[a] == 5 && &a[2] - a == 2 && sum(3, 1, 2, 3) == 6 && duff(7) == 7);
  char text[32];
  sprintf(text, "%5.2f|%-3d|%x|%s", 3.14159, 7, 255, "ok");
  goto last;
last:
  assert(strcmp(text, EITHER("", " 3.14|7  |ff|ok")) == 0); // assertion
}
