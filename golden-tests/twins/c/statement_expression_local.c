int main(void) {
  int *p = ({ EITHER(, static) int inner = 0; &inner; });
  return *p; // pointer
}
