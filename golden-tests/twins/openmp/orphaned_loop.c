int a[30];
void shift(void) {
#pragma omp loop bind(parallel)
  for (int i = 1; i < 30; i++) a[i] = a[i - EITHER(1, 0)]; // race
}
int main(void) {
#pragma omp parallel
  shift();
}
