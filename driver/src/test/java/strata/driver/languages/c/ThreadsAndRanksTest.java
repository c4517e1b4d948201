package strata.driver.languages.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.Workspace;

/** What threads and MPI ranks do under flags that the twins do not have. */
class ThreadsAndRanksTest {
    private static final String COUNTER = """
            #include <assert.h>
            #include <pthread.h>
            int count;
            void __VERIFIER_atomic_add(void) { count++; }
            void *add(void *unused) { STEP; return NULL; }
            int main(void) {
              pthread_t other;
              pthread_create(&other, NULL, add, NULL);
              add(NULL);
              pthread_join(other, NULL);
              assert(count == 2);
            }
            """;

    private static final String SWAP = """
            #include <mpi.h>
            $input int base;
            $output int total;
            int main(void) {
              int rank, mine, theirs;
              MPI_Init(NULL, NULL);
              MPI_Comm_rank(MPI_COMM_WORLD, &rank);
              mine = base % 9 + rank;
              MPI_Send(&mine, 1, MPI_INT, 1 - rank, 0, MPI_COMM_WORLD);
              MPI_Recv(&theirs, 1, MPI_INT, 1 - rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
              if (rank == 1) total = mine + theirs;
              MPI_Finalize();
              AFTER;
            }
            """;

    private final Workspace workspace;

    ThreadsAndRanksTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    @Test
    void aLostUpdateFailsItsAssertionWhereRacesAreNoErrors() {
        assertThat(workspace
                        .verify("c", COUNTER, "-DSTEP=count++", "--check-only=assertion", "--trace=lost.json")
                        .status())
                .isEqualTo("failed");
        assertThat(workspace.run("replay", "--format=json", "lost.json").status())
                .isEqualTo("failed");
        assertThat(workspace
                        .verify("c", COUNTER, "-DSTEP=__VERIFIER_atomic_add()")
                        .status())
                .isEqualTo("verified");
        assertThat(workspace
                        .verify("c", COUNTER, "-DSTEP=__sync_fetch_and_add(&count, 1)")
                        .status())
                .isEqualTo("verified");
    }

    @Test
    void sendsThatRelyOnBufferingAreAPotentialDeadlock() {
        assertThat(workspace
                        .verify("c", SWAP, "-DAFTER=", "--mpi-procs=2")
                        .json()
                        .get("bounds"))
                .hasToString("{\"mpiProcs\":2}");
        assertThat(workspace
                        .verify("c", SWAP, "-DAFTER=", "--mpi-procs=2", "--deadlock=potential")
                        .out())
                .contains(
                        "rank 0 waits at line 9 for a receive by rank 1",
                        "rank 1 waits at line 9 for a receive by rank 0");
    }

    @Test
    void aCallAfterTheEndFails() {
        assertThat(workspace
                        .verify("c", SWAP, "-DAFTER=MPI_Barrier(MPI_COMM_WORLD)", "--mpi-procs=2")
                        .out())
                .contains("after `MPI_Finalize`");
    }

    @ParameterizedTest
    @CsvSource({"1, bounded", "2, failed"})
    void ranksCompareWithOneProcess(int offset, String status) {
        workspace.write(
                "one.c",
                "$input int base; $output int total; int main(void) { total = base % 9 * 2 + " + offset + "; }");
        workspace.write("two.c", SWAP);
        assertThat(workspace
                        .run("compare", "--format=json", "--spec=one.c", "--impl=two.c", "-DAFTER=", "--mpi-procs=2")
                        .status())
                .isEqualTo(status);
    }
}
