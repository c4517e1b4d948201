#include <assert.h>
#include <stdlib.h>
#include <string.h>
static int by_letter(const void *a, const void *b) { return *(const char *) a - *(const char *) b; }
int main(void) {
  char text[] = " ab,,cde f", joined[EITHER(5, 6)] = "";
  for (char *word = strtok(text, " ,"); word != NULL; word = strtok(NULL, " ,")) strncat(joined, word, 2); // pointer
  assert(strcmp(joined, "abcdf") == 0 && bsearch("d", joined, 5, 1, by_letter) == memchr(joined, 'd', 5));
}
