int a[6][6];
int main(void) {
#pragma omp parallel for collapse(EITHER(2, 1))
  for (int i = 0; i < 6; i++)
    for (int j = 1; j < 6; j++) a[i][j] = a[i][j - 1] + 1; // race
}
