#include <string.h>
typedef EITHER(const, ) char label[4];
int main(void) {
  for (int round = 0; round < 2; round++) {
    label name = "abc";
    *strchr(name, 'b') = 'x'; // frame
  }
}
