int a[50];
int main(void) {
  int t;
#pragma omp parallel for EITHER(shared(t), private(t))
  for (int i = 0; i < 50; i++) { t = a[i] + i; a[i] = t; } // race
}
