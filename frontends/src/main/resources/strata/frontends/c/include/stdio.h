typedef struct $file FILE;
#define stdin ((FILE *) 1)
#define stdout ((FILE *) 2)
#define stderr ((FILE *) 3)
#define EOF (-1)
#define BUFSIZ 8192

int printf(const char *, ...), fprintf(FILE *, const char *, ...);
int sprintf(char *, const char *, ...), snprintf(char *, size_t, const char *, ...);
int vprintf(const char *, char *), vfprintf(FILE *, const char *, char *), vsnprintf(char *, size_t, const char *, char *);
int puts(const char *), fputs(const char *, FILE *), putchar(int), fputc(int, FILE *), putc(int, FILE *);
FILE *fopen(const char *, const char *);
int fclose(FILE *), fflush(FILE *), remove(const char *);
void perror(const char *), setbuf(FILE *, char *);

/* These have no model. */
int scanf(const char *, ...), fscanf(FILE *, const char *, ...), sscanf(const char *, const char *, ...);
int getchar(void), fgetc(FILE *), feof(FILE *);
char *fgets(char *, int, FILE *);
size_t fread(void *, size_t, size_t, FILE *), fwrite(const void *, size_t, size_t, FILE *);
