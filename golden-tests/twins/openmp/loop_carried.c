int a[100];
int main(void) {
#pragma omp parallel for
  for (int i = 0; i < 99; i++) a[i] = a[EITHER(i + 1, i)] + 1; // race
}
