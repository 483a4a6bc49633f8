package org.pentad.debug.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pentad.debug.Target;
import org.pentad.files.BadInputException;
import org.pentad.files.Numbers;

/** Reads an expression, by precedence climbing. */
final class Parser {
    /** It also bounds the depth of the recursion. */
    static final int MAX_TOKENS = 256;

    private static final Pattern TOKEN = Pattern.compile("[\\w$.]+|'\\\\?.'|\\|\\||&&|<<|>>|[<>=!]=|\\S");
    private static final Pattern TYPE_WORD =
            Pattern.compile("unsigned|signed|char|short|int|long|void|u?int(8|16|32)_t");

    private final Target target;
    private final List<String> tokens = new ArrayList<>();
    private int position;

    Parser(Target target, String text) {
        this.target = target;
        for (Matcher matcher = TOKEN.matcher(text); matcher.find(); ) {
            tokens.add(matcher.group());
        }
        if (tokens.size() > MAX_TOKENS) {
            throw new BadInputException("an expression has at most " + MAX_TOKENS + " parts");
        }
    }

    Expression whole() {
        Expression expression = conditional();
        if (position < tokens.size()) {
            throw unexpected("an operator");
        }
        return expression;
    }

    private Expression conditional() {
        Expression test = binary(0);
        if (!accept("?")) {
            return test;
        }
        Expression yes = conditional();
        expect(":");
        Expression no = conditional();
        return Expression.of(Type.common(yes.type(), no.type()), () -> (test.value() != 0 ? yes : no).value());
    }

    private Expression binary(int above) {
        Expression left = unary();
        while (true) {
            Optional<Operator> operator = Operator.of(peek(0)).filter(next -> next.precedence > above);
            if (operator.isEmpty()) {
                return left;
            }
            position++;
            left = operator.get().apply(left, binary(operator.get().precedence));
        }
    }

    private Expression unary() {
        if (peek(0).equals("(") && TYPE_WORD.matcher(peek(1)).matches()) {
            position++;
            Type type = type();
            expect(")");
            return Expression.of(type, unary()::value);
        }
        if (!List.of("-", "+", "~", "!", "*", "&").contains(peek(0))) {
            return indexed();
        }
        String sign = tokens.get(position++);
        Expression operand = unary();
        Type promoted = Type.common(operand.type(), Type.INT);
        return switch (sign) {
            case "-" -> Expression.of(promoted, () -> -operand.value());
            case "~" -> Expression.of(promoted, () -> ~operand.value());
            case "!" -> Expression.of(Type.INT, () -> Operator.truth(operand.value() == 0));
            case "*" -> Expression.inMemory(target, operand.type().target(), operand::value);
            case "&" -> addressOf(operand);
            default -> Expression.of(promoted, operand::value);
        };
    }

    private static Expression addressOf(Expression operand) {
        Expression.Place place = operand.place();
        if (place == null) {
            throw new BadInputException("& needs something in memory, such as a variable");
        }
        return Expression.of(place.whole() ? Type.UNSIGNED : operand.type().pointer(), place.address());
    }

    private Type type() {
        int size = Integer.BYTES;
        boolean signed = true;
        boolean untyped = false;
        while (TYPE_WORD.matcher(peek(0)).matches()) {
            String word = tokens.get(position++);
            signed &= !word.startsWith("u");
            untyped |= word.equals("void");
            if (word.equals("char") || word.contains("8")) {
                size = Byte.BYTES;
            } else if (word.equals("short") || word.contains("16")) {
                size = Short.BYTES;
            }
        }
        Type type = untyped && accept("*") ? Type.UNSIGNED : new Type(size, signed, null);
        while (accept("*")) {
            type = type.pointer();
        }
        return type;
    }

    private Expression indexed() {
        Expression result = primary();
        while (accept("[")) {
            Expression base = result;
            Expression index = conditional();
            expect("]");
            Type element = base.type().target();
            result = Expression.inMemory(target, element, () -> base.value() + index.value() * element.size());
        }
        return result;
    }

    private Expression primary() {
        if (accept("(")) {
            Expression inner = conditional();
            expect(")");
            return inner;
        }
        String token = peek(0);
        if (!token.matches("[\\w$.]+|'.+'")) {
            throw unexpected("a number, a symbol or a register");
        }
        position++;
        if (token.startsWith("'")) {
            return constant(character(token));
        }
        return Character.isDigit(token.charAt(0)) ? constant(number(token)) : Operands.named(target, token);
    }

    /** Addresses are hexadecimal and have 32 bits; counts of cycles are decimal and may have more. */
    private static long number(String token) {
        if (token.matches("(?i)0[xb].*|[0_]+")) {
            return Integer.toUnsignedLong(Numbers.word(token));
        }
        return Numbers.count(token);
    }

    private static int character(String quoted) {
        char last = quoted.charAt(quoted.length() - 2);
        int escape = quoted.charAt(1) == '\\' ? "0tnr".indexOf(last) : -1;
        return escape < 0 ? last : "\0\t\n\r".charAt(escape);
    }

    private static Expression constant(long value) {
        Type type = value <= Integer.MAX_VALUE ? Type.INT : value >>> Integer.SIZE == 0 ? Type.UNSIGNED : Type.LONG;
        return Expression.of(type, () -> value);
    }

    private String peek(int ahead) {
        return position + ahead < tokens.size() ? tokens.get(position + ahead) : "";
    }

    private boolean accept(String token) {
        boolean there = peek(0).equals(token);
        position += there ? 1 : 0;
        return there;
    }

    private void expect(String token) {
        if (!accept(token)) {
            throw unexpected("'" + token + "'");
        }
    }

    private BadInputException unexpected(String wanted) {
        String found = position < tokens.size() ? "but found '" + peek(0) + "'" : "at the end of the expression";
        return new BadInputException("expected " + wanted + " " + found);
    }
}
