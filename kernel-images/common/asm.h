// For assembly files: gives each function the size and frame information that debuggers want.
#pragma once

// clang-format off
#define FUNCTION(name) .globl name; .type name, @function; name: .cfi_startproc
#define END(name) .cfi_endproc; .size name, . - name
#define LABEL(name) .globl name; name:

// Ends a backtrace at this function.
#define NO_CALLER .cfi_undefined 31

        .cfi_sections .debug_frame
