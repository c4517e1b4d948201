#include <assert.h>
enum level { EITHER(LOW, LOW = -1), HIGH };
int main(void) {
  enum level level = HIGH;
  assert(level > -1); // assertion
}
