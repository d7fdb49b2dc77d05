/** The two-slot relay model: channels, scaling factors and the error they give. Public API; pure. */
@NullMarked
package org.cohrelay.model;

import org.jspecify.annotations.NullMarked;
