int total;
int main(void) {
#pragma omp parallel for
  for (int i = 0; i < 4; i++) total += i;
}
