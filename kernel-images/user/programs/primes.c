// Computes for a while: counts primes by trial division.
#include "user.h"

static bool is_prime(uint32_t n) {
    for (uint32_t divisor = 2; divisor * divisor <= n; divisor++) {
        if (n % divisor == 0) {
            return false;
        }
    }
    return n >= 2;
}

int main(int argc, char **argv) {
    uint32_t limit = 50000, count = 0;
    if (argc > 2 || (argc == 2 && !parse_number(argv[1], &limit))) {
        printf("usage: primes [LIMIT]\n");
        return 2;
    }
    for (uint32_t n = 0; n < limit; n++) {
        count += is_prime(n);
    }
    printf("%u primes below %u\n", count, limit);
    return 0;
}
