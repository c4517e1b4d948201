int a[9], b[9];
int main(void) {
#pragma omp simd
  for (int i = 0; i < 8; i++) {
    a[i] = a[i + 1]; // race
    b[i] = a[EITHER(i + 1, i)]; // race
  }
}
