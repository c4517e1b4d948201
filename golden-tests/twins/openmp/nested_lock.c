#include <omp.h>
omp_nest_lock_t lock;
int x;
void add(void) {
  EITHER(, omp_set_nest_lock(&lock));
  x++; // race
  EITHER(, omp_unset_nest_lock(&lock));
}
int main(void) {
  omp_init_nest_lock(&lock);
#pragma omp parallel num_threads(2)
  {
    omp_set_nest_lock(&lock);
    add();
    omp_unset_nest_lock(&lock);
    add();
  }
}
