char **$optarg(void);
int *$optind(void), *$opterr(void), *$optopt(void);
#define optarg (*$optarg())
#define optind (*$optind())
#define opterr (*$opterr())
#define optopt (*$optopt())

struct option { const char *name; int has_arg, *flag, val; };
#define no_argument 0
#define required_argument 1
#define optional_argument 2
int getopt(int, char *const *, const char *), getopt_long(int, char *const *, const char *, const struct option *, int *);
