// Both iterations lie within one thread's block.
int a[200];
int main(void) {
#pragma omp parallel for schedule(static)
  for (int i = 0; i < 100; i++) a[i == 3 ? EITHER(2, 160) : i] = i; // race
}
