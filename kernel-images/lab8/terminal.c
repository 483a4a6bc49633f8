// The interrupt handler only queues keys. They are edited and echoed when a program reads, so what
// is typed ahead appears behind the prompt that it answers.
#include "lab8/terminal.h"
#include "board/board.h"
#include "lab1/clock.h"
#include "lab1/kernel.h"
#include "lab5/process.h"
#include "lab8/line_editor.h"

static uint8_t keys[4096];
static uint32_t keys_put, keys_taken;
static struct queue readers;

static struct line line;
static bool line_complete;
static size_t line_position; // how much of a complete line has been read

// Ctrl-C ends every program but the shells. Returns whether there was any.
static bool kill_programs(void) {
    bool any = false;
    FOR_EACH_PROCESS(process) {
        if (process_alive(process) && !process->killed && process_kill(process) == 0) {
            any = true;
        }
    }
    return any;
}

static void receive_key(uint8_t key) {
    // Enter comes as CR, as LF, or as both.
    static uint8_t previous;
    bool second_half = key == '\n' && previous == '\r';
    previous = key;
    if (second_half) {
        return;
    }
    if (key == CONTROL('C') && readers.first == NULL && kill_programs()) {
        printk("^C\n");
        return;
    }
    keys[keys_put++ % sizeof keys] = key == '\r' ? '\n' : key;
    wake_all(&readers);
}

static void serial_interrupt(struct trap_frame *frame) {
    (void)frame;
    if (keys_put - keys_taken == sizeof keys) {
        // Rather than drop the key, leave it in the port until take_key has made room.
        trap_on_interrupt(SERIAL_LINE, NULL);
        return;
    }
    int key = serial_get();
    if (key >= 0) {
        receive_key(key);
    }
}

static uint8_t take_key(void) {
    trap_on_interrupt(SERIAL_LINE, serial_interrupt);
    return keys[keys_taken++ % sizeof keys];
}

// Ctrl-C may come so soon after a command that its program has not started yet.
static void deliver_early_control_c(void) {
    if (keys_taken != keys_put && keys[keys_taken % sizeof keys] == CONTROL('C') &&
        kill_programs()) {
        take_key();
        printk("^C\n");
    }
}

static void start_new_line(void) {
    line.length = line_position = 0;
    line.escape = PLAIN;
    line_complete = false;
}

// Returns false if the wait was interrupted.
static bool await_line(void) {
    while (!line_complete && !current->process->killed) {
        if (keys_taken == keys_put) {
            block_on(&readers);
            continue;
        }
        uint8_t key = take_key();
        if (key == CONTROL('C')) {
            printk("^C\n");
            kill_programs();
            return false;
        }
        line_complete = line_edit(&line, key);
    }
    return line_complete;
}

int terminal_read(char *buffer, size_t size) {
    if (!await_line()) {
        start_new_line();
        return E_INTERRUPTED;
    }
    size = min(size, line.length - line_position);
    memcpy(buffer, &line.text[line_position], size);
    line_position += size;
    if (line_position == line.length) {
        start_new_line();
    }
    return size;
}

void terminal_init(void) {
    trap_on_interrupt(SERIAL_LINE, serial_interrupt);
    clock_on_tick(deliver_early_control_c);
}
