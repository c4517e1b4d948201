int x, y;
int main(void) {
#pragma omp parallel sections
  {
#pragma omp section
    x = 1;
#pragma omp section
    EITHER(x, y) = 2; // race
  }
}
