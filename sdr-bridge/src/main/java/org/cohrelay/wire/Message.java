package org.cohrelay.wire;

/** What a frame carries. */
public sealed interface Message permits Request, Reply {}
