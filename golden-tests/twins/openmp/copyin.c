int divisor, result;
#pragma omp threadprivate(divisor)
int main(void) {
  divisor = 5;
#pragma omp parallel EITHER(, copyin(divisor))
#pragma omp single
  result = 10 / divisor; // division
}
