package org.pentad.devices;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * A kind of {@link Device}, and how to make one.
 *
 * @param sizer gives the bytes that it takes on the bus, from its settings
 */
public record DeviceType(
        String id,
        String description,
        ToIntFunction<Map<String, List<Long>>> sizer,
        List<Setting> settings,
        Function<Wiring, Device> factory)
        implements PartType {
    public DeviceType(
            String id, String description, int size, List<Setting> settings, Function<Wiring, Device> factory) {
        this(id, description, any -> size, settings, factory);
    }

    /** With the usual settings. */
    public int size() {
        return sizer.applyAsInt(Map.of());
    }
}
