#include <stdlib.h>
struct node { struct node *next; };
int main(void) {
  struct node *head = malloc(sizeof *head);
  head->next = malloc(sizeof *head); // leak
  EITHER(, free(head->next));
  free(head);
}
