// A critical section excludes within one team only.
int main(void) {
  int x = 0;
#pragma omp target teams distribute parallel for map(tofrom : x)
  for (int i = 0; i < 20; i++) {
#pragma omp EITHER(critical, atomic)
    x++; // race
  }
}
