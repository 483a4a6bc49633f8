package org.pentad.devices;

import java.util.List;
import java.util.function.Function;

/**
 * A kind of {@link Device}, and how to make one.
 *
 * @param size the bytes that it takes on the bus
 * @param settings what a board may say about it, besides its address and its interrupt line
 */
public record DeviceType(String id, String words, int size, List<Setting> settings, Function<Wiring, Device> factory)
        implements PartType {}
