#include <stdlib.h>
int errors;
int main(void) {
#pragma omp parallel
  {
    EITHER(, _Pragma("omp atomic"))
    errors++; // race
    exit(1);
  }
}
