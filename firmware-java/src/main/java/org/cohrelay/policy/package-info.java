/** The policies that turn channels into scaling factors. Public API; pure, and safe to share between threads. */
@NullMarked
package org.cohrelay.policy;

import org.jspecify.annotations.NullMarked;
