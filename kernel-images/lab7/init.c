#include "lab1/kernel.h"
#include "lab7/sleep.h"

void lab7_init(void) {
    lab6_init();
    sleep_init();
}
