// Integer matrix products: tight loops around the multiplier.
#include "runtime/workload.h"

enum {
    N = 64
};
typedef uint32_t matrix[N][N];

static matrix a, b, product;

static void multiply(void) {
    for (int row = 0; row < N; row++) {
        for (int column = 0; column < N; column++) {
            uint32_t sum = 0;
            for (int k = 0; k < N; k++) {
                sum += a[row][k] * b[k][column];
            }
            product[row][column] = sum;
        }
    }
}

static void apply(matrix m, const uint32_t *vector, uint32_t *result) {
    for (int row = 0; row < N; row++) {
        result[row] = 0;
        for (int k = 0; k < N; k++) {
            result[row] += m[row][k] * vector[k];
        }
    }
}

bool workload_round(uint32_t seed, uint32_t *checksum) {
    uint32_t v[N], bv[N], abv[N], product_v[N];
    for (int row = 0; row < N; row++) {
        v[row] = next_random(&seed) | 1;
        for (int column = 0; column < N; column++) {
            a[row][column] = next_random(&seed);
            b[row][column] = next_random(&seed);
        }
    }
    multiply();
    // Freivalds' check: (AB)v = A(Bv).
    apply(b, v, bv);
    apply(a, bv, abv);
    apply(product, v, product_v);
    for (int row = 0; row < N; row++) {
        if (abv[row] != product_v[row]) {
            return false;
        }
        *checksum = fold(*checksum, abv[row]);
    }
    return true;
}
