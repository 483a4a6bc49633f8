#include "lab1/kernel.h"
#include "lab8/sfs.h"
#include "lab8/syscalls.h"
#include "lab8/terminal.h"

void lab8_init(void) {
    lab7_init();
    int blocks = sfs_mount();
    if (blocks > 0) {
        printk("disk: SFS, %d blocks\n", blocks);
    } else {
        printk("disk: no SFS in flash, so only the shell's own commands work\n");
    }
    terminal_init();
    file_syscalls_init();
    shell_syscalls_init();
}
