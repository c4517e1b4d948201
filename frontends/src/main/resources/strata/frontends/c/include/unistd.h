#include <sys/types.h>
unsigned sleep(unsigned);
int usleep(unsigned);
