int a[16];
int main(void) {
#pragma omp parallel for schedule(static, EITHER(3, 4))
  for (int i = 0; i < 16; i++) a[i / 4] += i; // race
}
