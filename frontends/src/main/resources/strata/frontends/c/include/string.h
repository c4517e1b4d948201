void *memcpy(void *, const void *, size_t), *memmove(void *, const void *, size_t), *memset(void *, int, size_t);
int memcmp(const void *, const void *, size_t), strcmp(const char *, const char *), strncmp(const char *, const char *, size_t);
size_t strlen(const char *);
char *strcpy(char *, const char *), *strncpy(char *, const char *, size_t), *strcat(char *, const char *), *strdup(const char *);
char *strchr(const char *, int), *strrchr(const char *, int), *strstr(const char *, const char *);
char *strncat(char *, const char *, size_t), *strtok(char *, const char *), *strtok_r(char *, const char *, char **);
size_t strspn(const char *, const char *), strcspn(const char *, const char *), strnlen(const char *, size_t);
void *memchr(const void *, int, size_t);
void *mempcpy(void *, const void *, size_t), *memccpy(void *, const void *, int, size_t);
char *stpcpy(char *, const char *), *strndup(const char *, size_t), *strpbrk(const char *, const char *), *strsep(char **, const char *);
char *strerror(int);
int strcoll(const char *, const char *);
size_t strxfrm(char *, const char *, size_t);
#include <strings.h>
