/** Rounds as people and scripts see them. */
@NullMarked
package org.cohrelay.report;

import org.jspecify.annotations.NullMarked;
