int *make(void) {
  EITHER(, static) int x = 1;
  return &x;
}
int main(void) {
  return *make() - 1; // pointer
}
