int a[12];
int main(void) {
#pragma omp parallel for ordered(1)
  for (int i = 2; i < 12; i++) {
#pragma omp ordered depend(sink : i - EITHER(2, 1))
    a[i] = a[i - 1] + 1; // race
#pragma omp ordered depend(source)
  }
}
