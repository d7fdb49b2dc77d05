/** Values and errors that every other package uses. */
@PublicApi
@NullMarked
package org.cohrelay.base;

import org.jspecify.annotations.NullMarked;
