int sign(int x) {
  if (x > 0) return 1;
  EITHER(, return 0);
}
int y;
int main(void) {
  y = sign(0); // undefined
}
