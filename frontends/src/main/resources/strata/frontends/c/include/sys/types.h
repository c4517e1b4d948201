#include <endian.h>
typedef long ssize_t, off_t;
typedef int pid_t;
