// Only iterations 0 and 60 conflict, and teams of up to six deal both to one thread.
int a[200];
int main(void) {
#pragma omp parallel for
  for (int i = 0; i < 100; i++) a[i == 60 ? EITHER(0, 160) : i] = i; // race
}
