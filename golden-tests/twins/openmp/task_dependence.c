// Tasks race even where one thread happens to run both.
int x;
int main(void) {
#pragma omp parallel
#pragma omp single
  {
#pragma omp task depend(EITHER(in, out) : x)
    x = 1; // race
#pragma omp task depend(in : x)
    x++; // race
  }
}
