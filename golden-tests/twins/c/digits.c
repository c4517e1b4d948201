#include <assert.h>
#include <stdio.h>

$input int number;

int main(void) {
  char text[4];
  $assume(EITHER(-100, -99) <= number && number <= 999);
  sprintf(text, "%d", number); // bounds
  assert(number != 42 || text[1] == '2');
}
