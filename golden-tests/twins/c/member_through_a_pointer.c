struct queue { short slots[3]; short length; };
static void clear(short *slots, int count) {
  for (int i = 0; i < count; i++) slots[i] = 0; // bounds
}
int main(void) {
  struct queue queues[2];
  clear(queues[0].slots, EITHER(4, 3));
}
