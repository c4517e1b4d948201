// RUN: verify
// EXPECT: failed 2
int a[50];
int main(void) {
#pragma omp parallel for
  for (int i = 0; i < 49; i++) a[i == 41 ? 7 : i] = i; // => fail concrete
}
