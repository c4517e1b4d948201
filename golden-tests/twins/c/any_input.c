#include <stdio.h>

int main(void) {
  int slot, table[8];
  if (scanf("%d", &slot) == 1 && slot >= 0 && slot < 8 || EITHER(!feof(stdin), 0)) table[slot] = 1; // bounds
}
