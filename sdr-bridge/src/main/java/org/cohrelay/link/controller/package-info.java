/** The controller's end of the serial lines: a {@code Radio} whose stations are real. */
@Internal
@NullMarked
package org.cohrelay.link.controller;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
