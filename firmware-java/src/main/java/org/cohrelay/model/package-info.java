/** The two-slot relay model: channels, scaling factors and the error they give. Public API; pure. */
@PublicApi
@NullMarked
package org.cohrelay.model;

import org.cohrelay.base.PublicApi;
import org.jspecify.annotations.NullMarked;
