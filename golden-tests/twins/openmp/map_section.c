int main(void) {
  int a[8] = {0};
#pragma omp target map(tofrom : a[2 : EITHER(7, 6)]) // bounds
  a[2] = 1;
}
