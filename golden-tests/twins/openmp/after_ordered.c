int x;
int main(void) {
#pragma omp parallel for ordered schedule(dynamic) num_threads(2)
  for (int i = 0; i < 5; i++) {
#pragma omp ordered
    {}
    if (i == 0 || i == EITHER(4, 0)) x = i; // race
  }
}
