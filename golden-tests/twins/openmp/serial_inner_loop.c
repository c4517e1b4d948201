// The inner loop, which one thread runs, must not end the outer one.
int a[10][3];
int main(void) {
#pragma omp parallel for
  for (int i = 0; i < 10; i++) {
#pragma omp parallel for if (0)
    for (int j = 0; j < 3; j++) a[i == 9 ? EITHER(5, 9) : i][j] = 1; // race
  }
}
