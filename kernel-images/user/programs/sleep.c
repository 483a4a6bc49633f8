#include "user.h"

int main(int argc, char **argv) {
    uint32_t seconds;
    if (argc != 2 || !parse_number(argv[1], &seconds)) {
        printf("usage: sleep SECONDS\n");
        return 2;
    }
    while (seconds-- > 0) {
        sleep_ticks(TICKS_PER_SECOND);
    }
    return 0;
}
