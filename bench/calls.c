// A stencil whose parallel loop calls a function for each element.
#define N 10000
double now[N], next[N];

static double mean(const double *around) { return (around[-1] + around[0] + around[1]) / 3; }

int main(void) {
  now[N / 2] = 1;
  for (int round = 0; round < ROUNDS; round++) {
#pragma omp parallel for
    for (int i = 1; i < N - 1; i++) next[i] = mean(&now[i]);
#pragma omp parallel for
    for (int i = 1; i < N - 1; i++) now[i] = next[i];
  }
}
