int main(void) {
  int total = 1, step = 1, *amount = EITHER(&total, &step);
#pragma omp parallel num_threads(2)
  {
#pragma omp atomic
    total += *amount; // race
  }
}
