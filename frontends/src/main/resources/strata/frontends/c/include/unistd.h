#include <sys/types.h>
#define _POSIX_VERSION 200809L
#define _POSIX_TIMERS 200809L
unsigned sleep(unsigned);
int usleep(unsigned);
