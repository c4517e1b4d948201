// ROUNDS parallel loops of 10,000 iterations, each with one read and one write.
double a[10000];

int main(void) {
  for (int round = 0; round < ROUNDS; round++) {
#pragma omp parallel for
    for (int i = 0; i < 10000; i++) a[i] += i;
  }
}
