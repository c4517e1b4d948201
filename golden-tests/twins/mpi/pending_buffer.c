#include <mpi.h>

int main(void) {
  int rank, value = 0, is_done = 0;
  MPI_Request request;
  MPI_Init(NULL, NULL);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  if (rank == 1) MPI_Send(&rank, 1, MPI_INT, 0, 0, MPI_COMM_WORLD);
  if (rank == 0) {
    MPI_Irecv(&value, 1, MPI_INT, 1, 0, MPI_COMM_WORLD, &request);
    EITHER(if, while) (!is_done) MPI_Test(&request, &is_done, MPI_STATUS_IGNORE);
    rank = 1 / (value + !is_done); // race
  }
  MPI_Finalize();
}
