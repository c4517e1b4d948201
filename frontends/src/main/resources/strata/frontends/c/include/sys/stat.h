#include <sys/types.h>
struct stat { mode_t st_mode; uid_t st_uid; gid_t st_gid; off_t st_size; time_t st_atime, st_mtime, st_ctime; };
#define S_IRUSR 0400
#define S_IWUSR 0200
#define S_IRWXU 0700
#define S_ISDIR(mode) (((mode) & 0170000) == 0040000)
#define S_ISREG(mode) (((mode) & 0170000) == 0100000)

/* These have no model. */
int stat(const char *, struct stat *), fstat(int, struct stat *), mkdir(const char *, mode_t);
