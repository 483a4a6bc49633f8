package org.pentad.debug.expression;

import java.util.Optional;
import org.pentad.debug.NamedRegisters;
import org.pentad.debug.Target;
import org.pentad.files.BadInputException;
import org.pentad.image.DebugInfo;

/** What a name in an expression stands for. A symbol table gives no types, so a variable's size has to do. */
final class Operands {
    private Operands() {}

    static Expression named(Target target, String name) {
        if (name.equals("$cycle")) {
            return Expression.of(Type.LONG, target.timeline::now);
        }
        Optional<DebugInfo.Symbol> symbol = target.symbols.symbol(name);
        if (symbol.isPresent()) {
            return symbol(target, symbol.get());
        }
        NamedRegisters.Register register = target.registers
                .named(name)
                .orElseThrow(() -> new BadInputException(
                        name.startsWith("$") ? "there is no register " + name : "there is no symbol '" + name + "'"));
        return new Expression(Type.INT, register::read, null, register);
    }

    private static Expression symbol(Target target, DebugInfo.Symbol symbol) {
        int size = symbol.size();
        if (!symbol.function() && (size == Byte.BYTES || size == Short.BYTES || size == Integer.BYTES)) {
            return Expression.inMemory(target, new Type(size, size == Integer.BYTES, null), symbol::address);
        }
        Expression.Place place = new Expression.Place(symbol::address, size == 0 ? Integer.BYTES : size, true);
        return new Expression(Type.UNSIGNED, symbol::address, place, null);
    }
}
