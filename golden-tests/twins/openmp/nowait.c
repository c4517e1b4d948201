int a[40], total;
int main(void) {
#pragma omp parallel
  {
#pragma omp for EITHER(nowait, )
    for (int i = 0; i < 40; i++) a[i] = i;
#pragma omp single
    total = a[0]; // race
  }
}
