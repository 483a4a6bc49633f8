// Has a variable of each kind of type, and stops where a debugger can look at them.
enum colour {
    RED,
    GREEN = 5,
    BLUE = -2
};

typedef unsigned char byte;

struct node {
    int key;
    struct node *next;
};

struct everything {
    char letter;
    signed char small;
    unsigned short half;
    long long wide;
    unsigned long long wider;
    _Bool flag;
    enum colour colour;
    unsigned three : 3;
    int signed_five : 5;
    unsigned long long forty : 40;
    char name[8];
    const char *text;
    short grid[2][3];
    union {
        unsigned word;
        short halves[2];
    };
    struct {
        byte low, high;
    } pair;
    int (*function)(int, int);
    struct node node;
    float single;
    double twice;
};

volatile int sink;
int zeros[40] = {7};
static struct node last = {-3, 0};

static __attribute__((noinline)) int add(int a, int b) {
    return a + b + sink;
}

struct everything all = {'x',
                         -100,
                         65535,
                         -5000000000,
                         18000000000000000000u,
                         1,
                         BLUE,
                         5,
                         -9,
                         0xfedcba9876,
                         "name",
                         "a text",
                         {{1, 2, 3}, {4, 5, -6}},
                         {0x10002},
                         {65, 66},
                         add,
                         {1, &last},
                         1.5f,
                         -2.25};

__attribute__((noinline)) void mark(void) {
    sink++;
}

__attribute__((noinline)) int work(int count, long long wide, char letter, struct node by_value,
                                   struct everything *whole) {
    static int calls = 41;
    int total = count * 3;
    int squares[3] = {1, 4, sink};
    struct node local = {count, &last};
    calls++;
    for (int i = 0; i < count; i++) {
        int total_before = total;
        mark();
        total += add(total_before, squares[i]) + (int)(wide >> 32) + local.key;
        whole->three = i;
    }
    return total + letter + by_value.key + calls;
}

void start(void) {
    struct node given = {sink + 9, 0};
    sink = work(sink + 3, sink + 0x700000001, sink + 'q', given, &all);
    mark();
}

__asm__(".globl __start; __start: li $sp, 0x80100000; jal start; 1: b 1b");
