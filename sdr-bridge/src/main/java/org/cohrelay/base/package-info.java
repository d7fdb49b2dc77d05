/** Values and errors that every other package uses. */
@NullMarked
package org.cohrelay.base;

import org.jspecify.annotations.NullMarked;
