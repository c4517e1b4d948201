int main(void) {
  int share = EITHER(0, 1);
#pragma omp task priority(8 / share) // division
  {}
}
