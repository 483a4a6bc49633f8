// All that differs between the emulators.
#pragma once

void board_put(char c);
_Noreturn void board_exit(int code);
