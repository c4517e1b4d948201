#include <pthread.h>
#include <semaphore.h>

sem_t ready;
int letter;

void *write_letter(void *unused) {
  EITHER(sem_post(&ready), letter = 1);
  EITHER(letter = 1, sem_post(&ready)); // race
  return NULL;
}

int main(void) {
  pthread_t writer;
  sem_init(&ready, 0, 0);
  pthread_create(&writer, NULL, write_letter, NULL);
  sem_wait(&ready);
  return letter; // race
}
