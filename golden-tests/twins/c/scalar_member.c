#include <stddef.h>
#include <string.h>
struct link { struct link *next; };
struct item { int key; struct link link; long value; };
int main(void) {
  struct item item = { 1, { NULL }, 2 };
  struct link *link = &item.link;
  struct item *around = (struct item *) ((char *) link - offsetof(struct item, link));
  struct item *from_first = (struct item *) &item.key;
  around->value = from_first->value + 1;
  memset(link, 0, EITHER(16, 8)); // bounds
}
