int main(void) {
  int a[2][3];
  for (int i = 0; i <= EITHER(3, 2); i++) a[0][i] = i; // bounds
}
