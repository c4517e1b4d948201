#include <getopt.h>
#include <sys/types.h>
#define _POSIX_VERSION 200809L
#define _POSIX_TIMERS 200809L
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define F_OK 0
#define W_OK 2
#define R_OK 4
#define _SC_CLK_TCK 2
#define _SC_PAGESIZE 30
#define _SC_PAGE_SIZE 30
#define _SC_NPROCESSORS_CONF 83
#define _SC_NPROCESSORS_ONLN 84
#define _SC_PHYS_PAGES 85

unsigned sleep(unsigned);
int usleep(unsigned), getpagesize(void), gethostname(char *, size_t), isatty(int), access(const char *, int), unlink(const char *);
long sysconf(int);
pid_t getpid(void);
ssize_t read(int, void *, size_t), write(int, const void *, size_t);
void _exit(int);

/* These have no model. */
int close(int), dup(int), dup2(int, int), pipe(int *), chdir(const char *), pause(void), execvp(const char *, char *const *);
unsigned alarm(unsigned);
off_t lseek(int, off_t, int);
pid_t fork(void);
char *getcwd(char *, size_t);
