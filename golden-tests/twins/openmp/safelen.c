int a[20];
int main(void) {
#pragma omp simd safelen(EITHER(3, 2))
  for (int i = 2; i < 20; i++) a[i] = a[i - 2] + 1; // race
}
