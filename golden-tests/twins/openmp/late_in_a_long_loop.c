// By then the loop runs as compiled code.
double a[300000];
int main(void) {
#pragma omp parallel for
  for (int i = 0; i < 300000; i++) a[i] = a[i == 299990 ? i + EITHER(1, 0) : i] * 2 + i; // race
}
