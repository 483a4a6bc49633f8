#include "lab1/kernel.h"
#include "lab4/scheduler.h"

void lab4_init(void) {
    lab3_init();
    threads_init();
    scheduler_init();
}
