#include <string.h>
int main(void) {
  _Bool flag;
  char byte = EITHER(2, 1);
  memcpy(&flag, &byte, 1);
  return !flag; // cast
}
