/** What each instruction is: one table row, read by decoder, disassembler, assembler and hazard unit. */
@NullMarked
package org.pentad.isa;

import org.jspecify.annotations.NullMarked;
