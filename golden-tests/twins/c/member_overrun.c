#include <string.h>
struct user { char name[4]; int is_root; } user;
int main(void) {
  strcpy(user.name, EITHER("anna", "ann")); // bounds
}
