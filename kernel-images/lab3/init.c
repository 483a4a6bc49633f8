#include "lab1/kernel.h"
#include "lab3/vm.h"

void lab3_init(void) {
    lab2_init();
    vm_init();
}
