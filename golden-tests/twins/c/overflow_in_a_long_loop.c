int main(void) {
  EITHER(int, unsigned) sum = 0;
  for (int i = 0; i < 200000; i++) sum += i; // overflow
}
