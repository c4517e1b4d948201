int a[8];
int main(void) {
  int t;
#pragma omp simd private(t)
  for (int i = 0; i < 8; i++) {
    if (EITHER(i == 0, 1)) t = 1;
    a[i] = t + 1; // undefined
  }
}
