#include "lab1/kernel.h"
#include "lab6/preempt.h"

void lab6_init(void) {
    lab5_init();
    preemption_init();
}
