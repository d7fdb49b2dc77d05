/** The policies that turn channels into scaling factors. Public API; pure, and safe to share between threads. */
@PublicApi
@NullMarked
package org.cohrelay.policy;

import org.cohrelay.base.PublicApi;
import org.jspecify.annotations.NullMarked;
