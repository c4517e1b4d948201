EITHER(int *const, const int *) cursor;
int main(void) {
  *(int **) &cursor = 0; // frame
}
