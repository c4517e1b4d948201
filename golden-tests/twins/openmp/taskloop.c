int a[8];
int main(void) {
  int j = 0;
#pragma omp parallel
#pragma omp single
#pragma omp taskloop EITHER(shared(j), private(j))
  for (int i = 0; i < 8; i++)
    for (j = 0; j < 2; j++) a[i]++; // race
}
