#include <stddef.h>
typedef unsigned wint_t;
typedef struct { int count, value; } mbstate_t;
struct $file;
struct tm;
#define WEOF 0xffffffffU
#define WCHAR_MIN (-2147483647 - 1)
#define WCHAR_MAX 2147483647

size_t wcslen(const wchar_t *);
int wcscmp(const wchar_t *, const wchar_t *), wcsncmp(const wchar_t *, const wchar_t *, size_t), wmemcmp(const wchar_t *, const wchar_t *, size_t);
wchar_t *wcscpy(wchar_t *, const wchar_t *), *wcsncpy(wchar_t *, const wchar_t *, size_t), *wcscat(wchar_t *, const wchar_t *);
wchar_t *wcsncat(wchar_t *, const wchar_t *, size_t), *wcschr(const wchar_t *, wchar_t), *wcsrchr(const wchar_t *, wchar_t);
wchar_t *wcsstr(const wchar_t *, const wchar_t *), *wcsdup(const wchar_t *), *wmemchr(const wchar_t *, wchar_t, size_t);
wchar_t *wmemcpy(wchar_t *, const wchar_t *, size_t), *wmemmove(wchar_t *, const wchar_t *, size_t), *wmemset(wchar_t *, wchar_t, size_t);
wint_t btowc(int);
int wctob(wint_t);

/* These have no model. */
int wprintf(const wchar_t *, ...), fwprintf(struct $file *, const wchar_t *, ...), swprintf(wchar_t *, size_t, const wchar_t *, ...);
int vwprintf(const wchar_t *, char *), vfwprintf(struct $file *, const wchar_t *, char *), vswprintf(wchar_t *, size_t, const wchar_t *, char *);
int wscanf(const wchar_t *, ...), fwscanf(struct $file *, const wchar_t *, ...), swscanf(const wchar_t *, const wchar_t *, ...);
int vwscanf(const wchar_t *, char *), vfwscanf(struct $file *, const wchar_t *, char *), vswscanf(const wchar_t *, const wchar_t *, char *);
wint_t fgetwc(struct $file *), getwc(struct $file *), getwchar(void), ungetwc(wint_t, struct $file *);
wint_t fputwc(wchar_t, struct $file *), putwc(wchar_t, struct $file *), putwchar(wchar_t);
wchar_t *fgetws(wchar_t *, int, struct $file *), *wcspbrk(const wchar_t *, const wchar_t *), *wcstok(wchar_t *, const wchar_t *, wchar_t **);
int fputws(const wchar_t *, struct $file *), fwide(struct $file *, int), wcscoll(const wchar_t *, const wchar_t *), mbsinit(const mbstate_t *);
size_t wcsspn(const wchar_t *, const wchar_t *), wcscspn(const wchar_t *, const wchar_t *), wcsxfrm(wchar_t *, const wchar_t *, size_t);
size_t wcsftime(wchar_t *, size_t, const wchar_t *, const struct tm *), mbrlen(const char *, size_t, mbstate_t *);
size_t mbrtowc(wchar_t *, const char *, size_t, mbstate_t *), wcrtomb(char *, wchar_t, mbstate_t *);
size_t mbsrtowcs(wchar_t *, const char **, size_t, mbstate_t *), wcsrtombs(char *, const wchar_t **, size_t, mbstate_t *);
float wcstof(const wchar_t *, wchar_t **);
double wcstod(const wchar_t *, wchar_t **);
long double wcstold(const wchar_t *, wchar_t **);
long wcstol(const wchar_t *, wchar_t **, int);
long long wcstoll(const wchar_t *, wchar_t **, int);
unsigned long wcstoul(const wchar_t *, wchar_t **, int);
unsigned long long wcstoull(const wchar_t *, wchar_t **, int);
