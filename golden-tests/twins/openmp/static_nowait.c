// Two static loops get the same assignment only if they have the same length.
int a[100], b[100];
int main(void) {
#pragma omp parallel
  {
#pragma omp for schedule(static) nowait
    for (int i = 0; i < 100; i++) a[i] = i;
#pragma omp for schedule(static)
    for (int i = 0; i < EITHER(50, 100); i++) b[i] = a[i]; // race
  }
}
