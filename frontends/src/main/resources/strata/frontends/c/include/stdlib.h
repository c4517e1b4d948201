#include <alloca.h>
#include <stddef.h>
#include <sys/types.h>
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647

void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t), *aligned_alloc(size_t, size_t);
int posix_memalign(void **, size_t, size_t);
void free(void *), exit(int), _Exit(int), abort(void);
int abs(int);
long labs(long);
long long llabs(long long);
int rand(void), rand_r(unsigned *);
long random(void);
double drand48(void);
void srand(unsigned), srandom(unsigned), srand48(long);
int atoi(const char *);
long atol(const char *), strtol(const char *, char **, int);
long long atoll(const char *), strtoll(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
float strtof(const char *, char **);
double atof(const char *), strtod(const char *, char **);
char *getenv(const char *);
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));

typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
typedef struct { long long quot, rem; } lldiv_t;
div_t div(int, int);
ldiv_t ldiv(long, long);
lldiv_t lldiv(long long, long long);
long double strtold(const char *, char **);
long lrand48(void), mrand48(void), nrand48(unsigned short *);
double erand48(unsigned short *);
void *reallocarray(void *, size_t, size_t), *valloc(size_t);
int atexit(void (*)(void)), setenv(const char *, const char *, int), unsetenv(const char *), putenv(char *);
int getloadavg(double *, int);
#define MB_CUR_MAX ((size_t) 1)

/* These have no model. */
int system(const char *), at_quick_exit(void (*)(void)), mkstemp(char *);
int mblen(const char *, size_t), mbtowc(wchar_t *, const char *, size_t), wctomb(char *, wchar_t);
size_t mbstowcs(wchar_t *, const char *, size_t), wcstombs(char *, const wchar_t *, size_t);
void quick_exit(int);
char *realpath(const char *, char *);
