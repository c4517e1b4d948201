struct pair { int items[2]; };
struct pair make(void) { return (struct pair) {{0, 1}}; }
int main(void) {
  struct pair kept = make();
  int *first = EITHER(make(), kept).items;
  return *first; // pointer
}
