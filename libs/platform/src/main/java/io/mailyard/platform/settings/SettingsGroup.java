package io.mailyard.platform.settings;

/**
 * A record of related settings whose public no-argument constructor reads the environment. Name each one in
 * {@code META-INF/services}, so that it is checked before the service starts.
 */
public interface SettingsGroup {}
