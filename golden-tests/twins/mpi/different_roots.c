#include <assert.h>
#include <mpi.h>

int main(void) {
  int rank, sum;
  MPI_Comm half;
  MPI_Init(NULL, NULL);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_split(MPI_COMM_WORLD, rank / 2, -rank, &half);
  sum = rank;
  MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_INT, MPI_SUM, half);
  assert(rank > 1 || sum == 1);
  MPI_Bcast(&sum, 1, MPI_INT, EITHER(rank % 2, 0), half); // assertion
  MPI_Comm_free(&half);
  MPI_Finalize();
}
