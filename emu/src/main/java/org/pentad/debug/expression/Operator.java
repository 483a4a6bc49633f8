package org.pentad.debug.expression;

import java.util.Optional;
import java.util.stream.Stream;
import org.pentad.files.BadInputException;

/** C's binary operators. */
enum Operator {
    OR("||", 1),
    AND("&&", 2),
    BIT_OR("|", 3),
    XOR("^", 4),
    BIT_AND("&", 5),
    EQUAL("==", 6),
    UNEQUAL("!=", 6),
    LESS("<", 7),
    AT_MOST("<=", 7),
    GREATER(">", 7),
    AT_LEAST(">=", 7),
    LEFT("<<", 8),
    RIGHT(">>", 8),
    PLUS("+", 9),
    MINUS("-", 9),
    TIMES("*", 10),
    DIVIDE("/", 10),
    REMAINDER("%", 10);

    final int precedence;
    private final String sign;

    Operator(String sign, int precedence) {
        this.sign = sign;
        this.precedence = precedence;
    }

    static Optional<Operator> of(String token) {
        return Stream.of(values()).filter(each -> each.sign.equals(token)).findFirst();
    }

    Expression apply(Expression a, Expression b) {
        if (this == OR) {
            return Expression.of(Type.INT, () -> truth(a.value() != 0 || b.value() != 0));
        }
        if (this == AND) {
            return Expression.of(Type.INT, () -> truth(a.value() != 0 && b.value() != 0));
        }
        boolean adds = this == PLUS || this == MINUS;
        if (adds && a.type().pointee() != null) {
            int stride = a.type().stride();
            return this == MINUS && b.type().pointee() != null
                    ? Expression.of(Type.INT, () -> (a.word() - b.word()) / stride)
                    : Expression.of(a.type(), () -> compute(a.value(), b.value() * stride));
        }
        if (this == PLUS && b.type().pointee() != null) {
            return apply(b, a);
        }
        Type type = Type.common(a.type(), precedence == LEFT.precedence ? a.type() : b.type());
        boolean compares = precedence == EQUAL.precedence || precedence == LESS.precedence;
        return Expression.of(compares ? Type.INT : type, () -> compute(type.wrap(a.value()), type.wrap(b.value())));
    }

    private long compute(long a, long b) {
        if (b == 0 && (this == DIVIDE || this == REMAINDER)) {
            throw new BadInputException("division by zero");
        }
        return switch (this) {
            case OR, BIT_OR -> a | b;
            case AND, BIT_AND -> a & b;
            case XOR -> a ^ b;
            case EQUAL -> truth(a == b);
            case UNEQUAL -> truth(a != b);
            case LESS -> truth(a < b);
            case AT_MOST -> truth(a <= b);
            case GREATER -> truth(a > b);
            case AT_LEAST -> truth(a >= b);
            case LEFT -> a << b;
            case RIGHT -> a >> b;
            case PLUS -> a + b;
            case MINUS -> a - b;
            case TIMES -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
        };
    }

    static long truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
