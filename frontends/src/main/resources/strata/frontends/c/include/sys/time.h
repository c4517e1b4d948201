#include <sys/types.h>
#include <time.h>
struct timeval { time_t tv_sec; suseconds_t tv_usec; };
struct timezone { int tz_minuteswest, tz_dsttime; };
int gettimeofday(struct timeval *, void *);
#define timersub(later, earlier, result) do { \
    (result)->tv_sec = (later)->tv_sec - (earlier)->tv_sec; \
    if (((result)->tv_usec = (later)->tv_usec - (earlier)->tv_usec) < 0) (result)->tv_sec--, (result)->tv_usec += 1000000; \
  } while (0)
