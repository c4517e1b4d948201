#include <omp.h>

int main(void) {
  int letter = 0, total = 0;
  omp_event_handle_t event;
#pragma omp parallel reduction(task, + : total) num_threads(2)
#pragma omp single
  {
#pragma omp task detach(event) depend(out : omp_all_memory) in_reduction(+ : total)
    total++;
#pragma omp task depend(in : total) shared(letter)
    letter++; // race
    EITHER(omp_fulfill_event(event), letter = 1);
    EITHER(letter = 1, omp_fulfill_event(event)); // race
  }
  return 1 / total;
}
