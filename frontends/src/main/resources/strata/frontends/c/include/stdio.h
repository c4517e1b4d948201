typedef struct $file FILE;
typedef long ssize_t, off_t;
typedef struct { long position; } fpos_t;
#define stdin ((FILE *) 1)
#define stdout ((FILE *) 2)
#define stderr ((FILE *) 3)
#define EOF (-1)
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define L_tmpnam 20
#define TMP_MAX 238328
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2

int printf(const char *, ...), fprintf(FILE *, const char *, ...);
int sprintf(char *, const char *, ...), snprintf(char *, size_t, const char *, ...), asprintf(char **, const char *, ...);
int vprintf(const char *, char *), vfprintf(FILE *, const char *, char *);
int vsprintf(char *, const char *, char *), vsnprintf(char *, size_t, const char *, char *);
int puts(const char *), fputs(const char *, FILE *), putchar(int), fputc(int, FILE *), putc(int, FILE *);
int scanf(const char *, ...), fscanf(FILE *, const char *, ...), sscanf(const char *, const char *, ...);
int vscanf(const char *, char *), vfscanf(FILE *, const char *, char *), vsscanf(const char *, const char *, char *);
int getchar(void), fgetc(FILE *), getc(FILE *), ungetc(int, FILE *);
char *fgets(char *, int, FILE *);
ssize_t getline(char **, size_t *, FILE *), getdelim(char **, size_t *, int, FILE *);
size_t fread(void *, size_t, size_t, FILE *), fwrite(const void *, size_t, size_t, FILE *);
FILE *fopen(const char *, const char *), *tmpfile(void);
int fclose(FILE *), fflush(FILE *), remove(const char *), rename(const char *, const char *), fileno(FILE *);
int feof(FILE *), ferror(FILE *), fseek(FILE *, long, int), fgetpos(FILE *, fpos_t *), fsetpos(FILE *, const fpos_t *);
long ftell(FILE *);
void rewind(FILE *), clearerr(FILE *), perror(const char *), setbuf(FILE *, char *), setlinebuf(FILE *);
int setvbuf(FILE *, char *, int, size_t);

/* These have no model. */
FILE *freopen(const char *, const char *, FILE *), *fdopen(int, const char *), *popen(const char *, const char *);
char *tmpnam(char *);
int pclose(FILE *);
