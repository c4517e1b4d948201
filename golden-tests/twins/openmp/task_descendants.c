// `taskwait` waits for children only, and `taskgroup` for all descendants.
int x;
int main(void) {
#pragma omp parallel
#pragma omp single
  {
    EITHER(, _Pragma("omp taskgroup"))
#pragma omp task
#pragma omp task
    x = 1; // race
#pragma omp taskwait
    x = 2; // race
  }
}
