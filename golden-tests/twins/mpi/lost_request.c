#include <mpi.h>

int main(void) {
  int value = 0, index;
  MPI_Request requests[2];
  MPI_Init(NULL, NULL);
  for (int i = 0; i < 2; i++) MPI_Isend(&value, 1, MPI_INT, MPI_PROC_NULL, 0, MPI_COMM_WORLD, &requests[i]);
  EITHER(MPI_Waitany(2, requests, &index, MPI_STATUS_IGNORE), MPI_Waitall(2, requests, MPI_STATUSES_IGNORE));
  MPI_Finalize(); // assertion
}
