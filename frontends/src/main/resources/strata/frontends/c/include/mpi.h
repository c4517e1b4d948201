#include <stddef.h>

/* A handle that MPI predefines is a small number. */
typedef struct $mpi_communicator *MPI_Comm;
typedef struct $mpi_type *MPI_Datatype;
typedef struct $mpi_request *MPI_Request;
typedef struct $mpi_operation *MPI_Op;
typedef struct $mpi_other *MPI_Group, *MPI_Info, *MPI_Errhandler, *MPI_Win, *MPI_File;
typedef struct MPI_Status { int MPI_SOURCE, MPI_TAG, MPI_ERROR; long $size; } MPI_Status;
typedef long MPI_Aint, MPI_Offset, MPI_Count;
typedef void MPI_User_function(void *, void *, int *, MPI_Datatype *);

#define MPI_VERSION 3
#define MPI_SUBVERSION 1
#define MPI_SUCCESS 0
#define MPI_ERR_OTHER 15
#define MPI_PROC_NULL (-1)
#define MPI_ANY_SOURCE (-2)
#define MPI_ANY_TAG (-1)
#define MPI_UNDEFINED (-32766)
#define MPI_MAX_PROCESSOR_NAME 128
#define MPI_MAX_ERROR_STRING 512
#define MPI_BSEND_OVERHEAD 96
#define MPI_THREAD_SINGLE 0
#define MPI_THREAD_FUNNELED 1
#define MPI_THREAD_SERIALIZED 2
#define MPI_THREAD_MULTIPLE 3
#define MPI_IN_PLACE ((void *) -1)
#define MPI_STATUS_IGNORE ((MPI_Status *) 1)
#define MPI_STATUSES_IGNORE ((MPI_Status *) 1)
#define MPI_REQUEST_NULL ((MPI_Request) 0)
#define MPI_COMM_NULL ((MPI_Comm) 0)
#define MPI_COMM_WORLD ((MPI_Comm) 1)
#define MPI_COMM_SELF ((MPI_Comm) 2)
#define MPI_INFO_NULL ((MPI_Info) 0)
#define MPI_ERRORS_ARE_FATAL ((MPI_Errhandler) 1)
#define MPI_ERRORS_RETURN ((MPI_Errhandler) 2)

enum $mpi_basic {
  $CHAR = 1, $SIGNED_CHAR, $UNSIGNED_CHAR, $BYTE, $BOOL, $SHORT, $UNSIGNED_SHORT, $INT, $UNSIGNED, $LONG, $UNSIGNED_LONG, $LONG_LONG,
  $UNSIGNED_LONG_LONG, $FLOAT, $DOUBLE, $LONG_DOUBLE, $SHORT_INT, $2INT, $LONG_INT, $FLOAT_INT, $DOUBLE_INT, $BASIC_TYPES
};
#define MPI_DATATYPE_NULL ((MPI_Datatype) 0)
#define MPI_CHAR ((MPI_Datatype) $CHAR)
#define MPI_SIGNED_CHAR ((MPI_Datatype) $SIGNED_CHAR)
#define MPI_UNSIGNED_CHAR ((MPI_Datatype) $UNSIGNED_CHAR)
#define MPI_BYTE ((MPI_Datatype) $BYTE)
#define MPI_C_BOOL ((MPI_Datatype) $BOOL)
#define MPI_SHORT ((MPI_Datatype) $SHORT)
#define MPI_UNSIGNED_SHORT ((MPI_Datatype) $UNSIGNED_SHORT)
#define MPI_INT ((MPI_Datatype) $INT)
#define MPI_UNSIGNED ((MPI_Datatype) $UNSIGNED)
#define MPI_LONG ((MPI_Datatype) $LONG)
#define MPI_UNSIGNED_LONG ((MPI_Datatype) $UNSIGNED_LONG)
#define MPI_LONG_LONG ((MPI_Datatype) $LONG_LONG)
#define MPI_UNSIGNED_LONG_LONG ((MPI_Datatype) $UNSIGNED_LONG_LONG)
#define MPI_FLOAT ((MPI_Datatype) $FLOAT)
#define MPI_DOUBLE ((MPI_Datatype) $DOUBLE)
#define MPI_LONG_DOUBLE ((MPI_Datatype) $LONG_DOUBLE)
#define MPI_SHORT_INT ((MPI_Datatype) $SHORT_INT)
#define MPI_2INT ((MPI_Datatype) $2INT)
#define MPI_LONG_INT ((MPI_Datatype) $LONG_INT)
#define MPI_FLOAT_INT ((MPI_Datatype) $FLOAT_INT)
#define MPI_DOUBLE_INT ((MPI_Datatype) $DOUBLE_INT)
#define MPI_LONG_LONG_INT MPI_LONG_LONG
#define MPI_AINT MPI_LONG
#define MPI_INT8_T MPI_SIGNED_CHAR
#define MPI_INT16_T MPI_SHORT
#define MPI_INT32_T MPI_INT
#define MPI_INT64_T MPI_LONG
#define MPI_UINT8_T MPI_UNSIGNED_CHAR
#define MPI_UINT16_T MPI_UNSIGNED_SHORT
#define MPI_UINT32_T MPI_UNSIGNED
#define MPI_UINT64_T MPI_UNSIGNED_LONG

enum $mpi_operator { $MAX = 1, $MIN, $SUM, $PROD, $LAND, $LOR, $LXOR, $BAND, $BOR, $BXOR, $MAXLOC, $MINLOC };
#define MPI_OP_NULL ((MPI_Op) 0)
#define MPI_MAX ((MPI_Op) $MAX)
#define MPI_MIN ((MPI_Op) $MIN)
#define MPI_SUM ((MPI_Op) $SUM)
#define MPI_PROD ((MPI_Op) $PROD)
#define MPI_LAND ((MPI_Op) $LAND)
#define MPI_LOR ((MPI_Op) $LOR)
#define MPI_LXOR ((MPI_Op) $LXOR)
#define MPI_BAND ((MPI_Op) $BAND)
#define MPI_BOR ((MPI_Op) $BOR)
#define MPI_BXOR ((MPI_Op) $BXOR)
#define MPI_MAXLOC ((MPI_Op) $MAXLOC)
#define MPI_MINLOC ((MPI_Op) $MINLOC)

int MPI_Init(int *, char ***), MPI_Init_thread(int *, char ***, int, int *), MPI_Finalize(void), MPI_Abort(MPI_Comm, int);
int MPI_Initialized(int *), MPI_Finalized(int *), MPI_Query_thread(int *), MPI_Get_version(int *, int *), MPI_Get_processor_name(char *, int *);
int MPI_Comm_rank(MPI_Comm, int *), MPI_Comm_size(MPI_Comm, int *), MPI_Comm_set_errhandler(MPI_Comm, MPI_Errhandler);
int MPI_Comm_dup(MPI_Comm, MPI_Comm *), MPI_Comm_split(MPI_Comm, int, int, MPI_Comm *), MPI_Comm_free(MPI_Comm *);
double MPI_Wtime(void), MPI_Wtick(void);

int MPI_Send(const void *, int, MPI_Datatype, int, int, MPI_Comm), MPI_Isend(const void *, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request *);
int MPI_Ssend(const void *, int, MPI_Datatype, int, int, MPI_Comm), MPI_Issend(const void *, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request *);
int MPI_Bsend(const void *, int, MPI_Datatype, int, int, MPI_Comm), MPI_Ibsend(const void *, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request *);
int MPI_Recv(void *, int, MPI_Datatype, int, int, MPI_Comm, MPI_Status *), MPI_Irecv(void *, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request *);
int MPI_Sendrecv(const void *, int, MPI_Datatype, int, int, void *, int, MPI_Datatype, int, int, MPI_Comm, MPI_Status *);
int MPI_Sendrecv_replace(void *, int, MPI_Datatype, int, int, int, int, MPI_Comm, MPI_Status *);
int MPI_Probe(int, int, MPI_Comm, MPI_Status *), MPI_Iprobe(int, int, MPI_Comm, int *, MPI_Status *), MPI_Get_count(const MPI_Status *, MPI_Datatype, int *);
int MPI_Buffer_attach(void *, int), MPI_Buffer_detach(void *, int *), MPI_Request_free(MPI_Request *);
int MPI_Wait(MPI_Request *, MPI_Status *), MPI_Test(MPI_Request *, int *, MPI_Status *);
int MPI_Waitall(int, MPI_Request *, MPI_Status *), MPI_Testall(int, MPI_Request *, int *, MPI_Status *);
int MPI_Waitany(int, MPI_Request *, int *, MPI_Status *), MPI_Testany(int, MPI_Request *, int *, int *, MPI_Status *);
int MPI_Waitsome(int, MPI_Request *, int *, int *, MPI_Status *), MPI_Testsome(int, MPI_Request *, int *, int *, MPI_Status *);

int MPI_Barrier(MPI_Comm), MPI_Bcast(void *, int, MPI_Datatype, int, MPI_Comm);
int MPI_Gather(const void *, int, MPI_Datatype, void *, int, MPI_Datatype, int, MPI_Comm);
int MPI_Gatherv(const void *, int, MPI_Datatype, void *, const int *, const int *, MPI_Datatype, int, MPI_Comm);
int MPI_Scatter(const void *, int, MPI_Datatype, void *, int, MPI_Datatype, int, MPI_Comm);
int MPI_Scatterv(const void *, const int *, const int *, MPI_Datatype, void *, int, MPI_Datatype, int, MPI_Comm);
int MPI_Allgather(const void *, int, MPI_Datatype, void *, int, MPI_Datatype, MPI_Comm);
int MPI_Allgatherv(const void *, int, MPI_Datatype, void *, const int *, const int *, MPI_Datatype, MPI_Comm);
int MPI_Alltoall(const void *, int, MPI_Datatype, void *, int, MPI_Datatype, MPI_Comm);
int MPI_Alltoallv(const void *, const int *, const int *, MPI_Datatype, void *, const int *, const int *, MPI_Datatype, MPI_Comm);
int MPI_Reduce(const void *, void *, int, MPI_Datatype, MPI_Op, int, MPI_Comm), MPI_Allreduce(const void *, void *, int, MPI_Datatype, MPI_Op, MPI_Comm);
int MPI_Scan(const void *, void *, int, MPI_Datatype, MPI_Op, MPI_Comm), MPI_Exscan(const void *, void *, int, MPI_Datatype, MPI_Op, MPI_Comm);
int MPI_Reduce_scatter(const void *, void *, const int *, MPI_Datatype, MPI_Op, MPI_Comm);
int MPI_Reduce_scatter_block(const void *, void *, int, MPI_Datatype, MPI_Op, MPI_Comm);
int MPI_Op_create(MPI_User_function *, int, MPI_Op *), MPI_Op_free(MPI_Op *);

int MPI_Type_contiguous(int, MPI_Datatype, MPI_Datatype *), MPI_Type_vector(int, int, int, MPI_Datatype, MPI_Datatype *);
int MPI_Type_create_hvector(int, int, MPI_Aint, MPI_Datatype, MPI_Datatype *), MPI_Type_indexed(int, const int *, const int *, MPI_Datatype, MPI_Datatype *);
int MPI_Type_create_hindexed(int, const int *, const MPI_Aint *, MPI_Datatype, MPI_Datatype *);
int MPI_Type_create_struct(int, const int *, const MPI_Aint *, const MPI_Datatype *, MPI_Datatype *);
int MPI_Type_create_resized(MPI_Datatype, MPI_Aint, MPI_Aint, MPI_Datatype *), MPI_Type_commit(MPI_Datatype *), MPI_Type_free(MPI_Datatype *);
int MPI_Type_size(MPI_Datatype, int *), MPI_Type_get_extent(MPI_Datatype, MPI_Aint *, MPI_Aint *), MPI_Get_address(const void *, MPI_Aint *);

/* These have no model. */
int MPI_Rsend(const void *, int, MPI_Datatype, int, int, MPI_Comm), MPI_Irsend(const void *, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request *);
int MPI_Send_init(const void *, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request *), MPI_Start(MPI_Request *), MPI_Cancel(MPI_Request *);
int MPI_Recv_init(void *, int, MPI_Datatype, int, int, MPI_Comm, MPI_Request *), MPI_Startall(int, MPI_Request *);
int MPI_Comm_group(MPI_Comm, MPI_Group *), MPI_Comm_create(MPI_Comm, MPI_Group, MPI_Comm *), MPI_Error_string(int, char *, int *);
int MPI_Cart_create(MPI_Comm, int, const int *, const int *, int, MPI_Comm *), MPI_Ibarrier(MPI_Comm, MPI_Request *);
