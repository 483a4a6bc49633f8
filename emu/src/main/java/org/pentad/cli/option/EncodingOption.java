package org.pentad.cli.option;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The option that names the encoding of text files. */
public final class EncodingOption {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = Name.class,
            description =
                    "The encoding of text files, such as Big5 or windows-1251. Default: UTF-8, UTF-16, GBK or windows-1252, as each file suggests.")
    public @Nullable Charset charset;

    static final class Name implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String name) {
            try {
                return Charset.forName(name.strip());
            } catch (IllegalArgumentException unknown) {
                throw new TypeConversionException(
                        "'%s' is no encoding that Java knows; some are UTF-8, GBK, Big5, Shift_JIS, EUC-KR, windows-1251 and windows-1252"
                                .formatted(name));
            }
        }
    }
}
