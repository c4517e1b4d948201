int main(void) {
  int status[2];
  status[EITHER(1, 0)] = 0;
  return status[0]; // undefined
}
