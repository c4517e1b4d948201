int main(void) {
  int x EITHER(, = 0);
  return x; // undefined
}
