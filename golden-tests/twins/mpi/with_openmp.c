#include <mpi.h>

int sum;

int main(void) {
  int level, total;
  MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &level);
#pragma omp parallel num_threads(2) EITHER(shared(sum), reduction(+ : sum))
  sum++; // race
  MPI_Scan(&sum, &total, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
  MPI_Finalize();
  return 1 / (total % 2 == 0);
}
