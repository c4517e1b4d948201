struct table { int cells[20000], size; } table;
int main(void) {
  int *cell = &table.cells[0];
  for (int i = 0; i < EITHER(20001, 20000); i++) *cell++ = i; // bounds
}
