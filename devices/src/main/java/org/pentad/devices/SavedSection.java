package org.pentad.devices;

/** What one part has saved, in the layout of that {@link Stateful#version}. */
public record SavedSection(int version, byte[] bytes) {}
