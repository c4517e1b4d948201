#include <assert.h>
#include <mpi.h>

int main(void) {
  int rank, grid[2][2] = { { 1, 2 }, { 3, 4 } }, column[2];
  MPI_Datatype strided;
  MPI_Init(NULL, NULL);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Type_vector(2, 1, 2, MPI_INT, &strided);
  MPI_Type_commit(&strided);
  if (rank == 0) MPI_Send(&grid[0][1], 1, strided, 1, 0, MPI_COMM_WORLD);
  if (rank == 1) MPI_Recv(column, 2, EITHER(MPI_FLOAT, MPI_INT), 0, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE); // assertion
  assert(rank != 1 || (column[0] == 2 && column[1] == 4));
  MPI_Finalize();
}
