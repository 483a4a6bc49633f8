// Never ends and never calls the kernel: something to try Ctrl-C on.
#include "user.h"

int main(void) {
    printf("spinning until Ctrl-C\n");
    for (;;) {
    }
}
