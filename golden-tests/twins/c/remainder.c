#include <limits.h>
int least = INT_MIN, divisor = EITHER(-1, -2);
int main(void) {
  return least % divisor; // overflow
}
