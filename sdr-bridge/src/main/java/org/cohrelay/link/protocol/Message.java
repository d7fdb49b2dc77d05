package org.cohrelay.link.protocol;

/** What a frame carries. */
public sealed interface Message permits Request, Reply {}
