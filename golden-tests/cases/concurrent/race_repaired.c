// RUN: verify --check-only race
// EXPECT: bounded 0
int a[50];
int main(void) { // => pass bounded
#pragma omp parallel for
  for (int i = 0; i < 49; i++) a[i == 41 ? 49 : i] = i;
}
