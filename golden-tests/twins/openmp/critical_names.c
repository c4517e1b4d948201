int x;
int main(void) {
#pragma omp parallel
  {
#pragma omp critical(first)
    x++; // race
#pragma omp critical(EITHER(second, first))
    x--; // race
  }
}
