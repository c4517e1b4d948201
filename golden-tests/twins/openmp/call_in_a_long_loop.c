// By then the loop runs as compiled code, with its callee in it.
double a[300000];
static void step(double *to, const double *from) {
  *to = *from * 2 + 1; // race
}
int main(void) {
#pragma omp parallel for
  for (int i = 0; i < 300000; i++) step(&a[i], &a[i == 299990 ? i + EITHER(1, 0) : i]);
}
